import type { Progress, ZerosetError } from "../types.js";

/** What can be said of the picture on the screen. */
export type Status =
  | { readonly state: "working"; readonly progress?: Progress }
  | { readonly state: "ready"; readonly promise: "exact" | "approximate"; readonly isEmpty: boolean }
  | { readonly state: "stopped" }
  | { readonly state: "error"; readonly error: ZerosetError };
