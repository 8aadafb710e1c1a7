import init, { type InitOutput } from "../../generated/core.js";

let instance: Promise<InitOutput> | undefined;

/** All engines on one thread share one instance of the core. */
export function instantiate(module: WebAssembly.Module): Promise<InitOutput> {
  instance ??= init({ module_or_path: module });
  return instance;
}
