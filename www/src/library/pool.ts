// Hands calls to a few workers, which start when they are needed.
import type { Options } from "../types.js";
import { cancelled, refusal } from "./errors.js";
import { type Call, Lane } from "./lane.js";
import type { Calls, Picture, Refusal } from "./protocol.js";
import { startOnThisThread, startWorker } from "./thread.js";

const MAX_WORKERS = 8;
const REMEMBERED_SUBJECTS = 64;

export interface RunOptions extends Pick<Options, "signal" | "onProgress"> {
  /** Gets unfinished pictures while a raster takes long. */
  readonly onPreview?: (picture: Picture) => void;
}

export class Pool {
  private readonly lanes = new Set<Lane>();
  /** Which lane last worked on an equation, and so remembers what it learned. */
  private readonly homes = new Map<string, Lane>();
  private module?: Promise<WebAssembly.Module>;
  private hasWorkers = true;
  private nextId = 0;

  constructor(private readonly compile: () => Promise<WebAssembly.Module>) {}

  /** The sum of all wasm memories, in bytes. */
  get memory(): number {
    return [...this.lanes].reduce((sum, lane) => sum + lane.memory, 0);
  }

  run<K extends keyof Calls>(name: K, request: Calls[K][0], options?: RunOptions): Promise<Calls[K][1]> {
    const { signal, onProgress, onPreview } = options ?? {};
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw cancelled();
      const abort = (): void => {
        for (const lane of this.lanes) lane.cancel(id);
        reject(cancelled());
      };
      signal?.addEventListener("abort", abort, { once: true });
      const call: Call = {
        id,
        request: { [name]: request },
        onProgress,
        onPreview,
        resolve(reply) {
          signal?.removeEventListener("abort", abort);
          resolve(reply as Calls[K][1]);
        },
        reject({ kind, message, span }) {
          signal?.removeEventListener("abort", abort);
          reject(refusal(kind, message, span));
        },
      };
      const subject = typeof request === "object" && "source" in request ? request.source.text : undefined;
      this.module ??= this.compile();
      this.module.then(
        (module) => signal?.aborted || this.laneFor(module, subject).add(call),
        (cause) => {
          this.module = undefined;
          call.reject(unloadable(cause));
        },
      );
    });
  }

  private laneFor(module: WebAssembly.Module, subject?: string): Lane {
    const home = subject === undefined ? undefined : this.homes.get(subject);
    if (home && this.lanes.has(home)) return home;
    const [quietest] = [...this.lanes].sort((a, b) => a.calls.size - b.calls.size);
    const capacity = this.hasWorkers ? Math.min(globalThis.navigator?.hardwareConcurrency ?? 4, MAX_WORKERS) : 1;
    const lane = quietest && (quietest.calls.size === 0 || this.lanes.size >= capacity) ? quietest : this.open(module);
    if (subject !== undefined) this.homes.set(subject, lane);
    if (this.homes.size > REMEMBERED_SUBJECTS) this.homes.delete(this.homes.keys().next().value as string);
    return lane;
  }

  private open(module: WebAssembly.Module): Lane {
    const isWorker = this.hasWorkers;
    const lane = new Lane(isWorker ? startWorker : startOnThisThread, module, (closed, cause) => {
      this.lanes.delete(closed);
      if (!closed.isLoaded) this.hasWorkers = false;
      for (const call of closed.calls.values()) {
        if (isWorker) this.laneFor(module).add(call);
        else call.reject(unloadable(cause));
      }
    });
    this.lanes.add(lane);
    return lane;
  }
}

function unloadable(cause: unknown): Refusal {
  return { kind: "unavailable", message: `zeroset needs WebAssembly, which could not be loaded here (${cause}).` };
}
