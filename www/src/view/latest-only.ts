/** Work that is this young is left to finish, since its result is nearly right and nearly there. */
const GRACE_MS = 120;

/** Works on one request at a time, and skips all but the latest of those that come meanwhile. */
export class LatestOnly<Request> {
  private waiting?: { request: Request };
  private running?: {
    controller: AbortController;
    started: number;
    timer?: ReturnType<typeof setTimeout>;
    givesWay?: boolean;
  };

  /** `work` must not reject. */
  constructor(private readonly work: (request: Request, signal: AbortSignal) => Promise<void>) {}

  /** Whether the work under way is already out of date. */
  get isBehind(): boolean {
    return this.waiting !== undefined;
  }

  /** The work under way may go on until it is `graceMs` old. */
  request(request: Request, graceMs = GRACE_MS): void {
    this.waiting = { request };
    const { running } = this;
    if (!running) void this.drain();
    else if (running.givesWay) running.controller.abort();
    else running.timer ??= setTimeout(() => running.controller.abort(), running.started + graceMs - performance.now());
  }

  /** The work under way has shown enough, and gets no more grace. */
  giveWay(): void {
    if (!this.running) return;
    this.running.givesWay = true;
    if (this.isBehind) this.running.controller.abort();
  }

  stop(): void {
    this.waiting = undefined;
    this.running?.controller.abort();
  }

  private async drain(): Promise<void> {
    while (this.waiting) {
      const { request } = this.waiting;
      this.waiting = undefined;
      this.running = { controller: new AbortController(), started: performance.now() };
      await this.work(request, this.running.controller.signal);
      clearTimeout(this.running.timer);
    }
    this.running = undefined;
  }
}
