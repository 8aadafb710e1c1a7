// One thread of the pool, and the calls that it is working on.
import type { Progress } from "../types.js";
import { describe } from "./errors.js";
import type { Picture, Refusal, Report } from "./protocol.js";
import type { Listener, Thread } from "./thread.js";

/** A worker that has not dropped a cancelled call after this long is in one huge step, and is replaced. */
const PATIENCE_MS = 3000;

export interface Call {
  readonly id: number;
  readonly request: object;
  readonly onProgress?: (progress: Progress) => void;
  readonly onPreview?: (picture: Picture) => void;
  resolve(reply: unknown): void;
  reject(refusal: Refusal): void;
}

export class Lane {
  readonly calls = new Map<number, Call>();
  /** The size of the thread's wasm memory, in bytes. */
  memory = 0;
  isLoaded = false;
  private readonly watchdogs = new Map<number, ReturnType<typeof setTimeout>>();
  private thread?: Thread;
  private isClosed = false;

  /** `onClose` must find another place for the calls that are left. */
  constructor(
    start: (listener: Listener) => Promise<Thread>,
    module: WebAssembly.Module,
    private readonly onClose: (lane: Lane, cause: unknown) => void,
  ) {
    const onFailure = (cause: unknown): void => this.fail(cause);
    start({ onReport: (report) => this.receive(report), onFailure })
      .then((thread) => {
        this.thread = thread;
        thread.send({ type: "load", module });
      })
      .catch(onFailure);
  }

  add(call: Call): void {
    this.calls.set(call.id, call);
    if (this.isLoaded) this.begin(call);
  }

  cancel(id: number): void {
    if (!this.calls.delete(id) || !this.isLoaded) return;
    this.thread?.send({ type: "cancel", id });
    if (this.thread?.terminate)
      this.watchdogs.set(
        id,
        setTimeout(() => this.close(), PATIENCE_MS),
      );
  }

  private begin({ id, request, onPreview }: Call): void {
    this.thread?.setBusy?.(true);
    this.thread?.send({ type: "start", id, request, previews: onPreview !== undefined });
  }

  private receive(report: Report): void {
    if (this.isClosed) return;
    if (report.type === "loaded") {
      this.isLoaded = true;
      for (const call of this.calls.values()) this.begin(call);
    } else if (report.type === "progress") {
      const call = this.calls.get(report.id);
      if (report.preview) call?.onPreview?.(report.preview);
      call?.onProgress?.(report.progress);
    } else if (report.type === "dropped") {
      clearTimeout(this.watchdogs.get(report.id));
      this.watchdogs.delete(report.id);
    } else {
      const call = this.calls.get(report.id);
      this.calls.delete(report.id);
      if (report.type === "done") {
        this.memory = report.memory;
        call?.resolve(report.reply);
      } else {
        call?.reject(report.refusal);
        // A trap may have left the core's memory in any state.
        if (report.refusal.kind === "internal" && this.thread?.terminate) this.close();
      }
    }
    if (this.calls.size === 0) this.thread?.setBusy?.(false);
  }

  private fail(cause: unknown): void {
    if (this.isLoaded) {
      for (const call of this.calls.values()) call.reject(describe(cause));
      this.calls.clear();
    }
    this.close(cause);
  }

  private close(cause?: unknown): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.watchdogs.forEach(clearTimeout);
    this.thread?.terminate?.();
    this.onClose(this, cause);
  }
}
