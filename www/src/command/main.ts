#!/usr/bin/env node
// The `zeroset` command of the npm package: that of src/cli, compiled to WebAssembly. Loading it runs it.
import { readFileSync } from "node:fs";
import { initSync } from "../../generated/command.js";
import { setExitCode, tell } from "./system.js";

function fail(cause: string): void {
  tell(`zeroset: ${cause}`);
  setExitCode(1);
}

process.stdout.on("error", ({ message }) => fail(`cannot write -: ${message}`));
try {
  initSync({ module: readFileSync(new URL("command.wasm", import.meta.url)) });
} catch (error) {
  fail(`the work was cut short (${(error as Error).message}). It may need more than the 4 GB that WebAssembly has.`);
}
