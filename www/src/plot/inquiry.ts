import type { RunOptions } from "../library/pool.js";
import type { Progress, ZerosetError } from "../types.js";

/** A question waits this long before it starts, in case its curve is being dragged by a slider. */
const SETTLING_MS = 120;

/** A question that is answered in the background. */
export class Inquiry<Answer> {
  /** That to the latest question that was answered. */
  answer?: Answer;
  error?: ZerosetError;
  progress?: Progress;
  /** Whether it ran out of the time that it was given. */
  isShelved = false;
  private key?: string;
  private running?: AbortController;

  constructor(private readonly onChange: () => void) {}

  get isWorking(): boolean {
    return this.running !== undefined;
  }

  /** That to the latest question that was asked. */
  get currentAnswer(): Answer | undefined {
    return this.key === undefined || this.isWorking || this.isShelved || this.error ? undefined : this.answer;
  }

  /** Asks, unless the question with that `key` has been. The core keeps what a shelved question has achieved. */
  ask(key: string, patience: number, run: (options: RunOptions) => Promise<Answer>): void {
    if (key === this.key && !(this.isShelved && patience === Infinity)) return;
    this.cancel();
    const controller = new AbortController();
    const { signal } = controller;
    [this.key, this.running, this.isShelved, this.error] = [key, controller, false, undefined];
    const deadline = performance.now() + patience;
    const onProgress = (progress: Progress): void => {
      this.progress = progress;
      if (performance.now() > deadline) {
        this.cancel();
        [this.key, this.isShelved] = [key, true];
      }
      this.onChange();
    };
    setTimeout(async () => {
      try {
        this.answer = await run({ signal, onProgress, isBackground: true });
      } catch (error) {
        if (!signal.aborted) this.error = error as ZerosetError;
      }
      if (signal.aborted) return;
      [this.running, this.progress] = [undefined, undefined];
      this.onChange();
    }, SETTLING_MS);
  }

  cancel(): void {
    if (!this.running) return;
    this.running.abort();
    [this.key, this.running, this.progress] = [undefined, undefined, undefined];
  }
}
