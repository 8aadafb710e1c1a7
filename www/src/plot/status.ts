import type { Progress, ZerosetError } from "../types.js";

/** What can be said of the picture on the screen. */
export type Status =
  | { readonly state: "working"; readonly progress?: Progress }
  | {
      readonly state: "ready";
      readonly promise: "exact" | "approximate" | "numerical";
      readonly isEmpty: boolean;
      /** Which back end ran, in words. */
      readonly note?: string;
    }
  | { readonly state: "stopped" }
  | { readonly state: "error"; readonly error: ZerosetError };

/** Shorter waits show no progress and no shading, which would only flicker. */
export const NOTICEABLE_MS = 100;

/** The weakest of several claims. A line with an error counts only if no line is drawn. */
export function combined(all: readonly Status[]): Status | undefined {
  const ready = all.filter((status) => status.state === "ready");
  const weakest = ready.find((status) => status.promise !== "exact") ?? ready[0];
  const note = ready.find((status) => status.note)?.note;
  return (
    all.find((status) => status.state === "working" && status.progress) ??
    all.find((status) => status.state === "working") ??
    all.find((status) => status.state === "stopped") ??
    (weakest ? { ...weakest, note, isEmpty: ready.every((status) => status.isEmpty) } : all[0])
  );
}
