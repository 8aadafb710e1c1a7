// The pool of a bundle that has zeroset.wasm beside it.
import { Pool } from "./pool.js";
import { isNode, nodeModule } from "./thread.js";

async function compile(): Promise<WebAssembly.Module> {
  const url = new URL("./zeroset.wasm", import.meta.url);
  if (isNode) {
    const { readFile } = await nodeModule<typeof import("node:fs/promises")>("fs/promises");
    return WebAssembly.compile(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answers ${response.status}`);
  // Streaming lets the browser keep the compiled code, but needs a header that not every host sends.
  if (response.headers.get("content-type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

export const pool: Pool = new Pool(compile);
