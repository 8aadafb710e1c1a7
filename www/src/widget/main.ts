// zeroset-embed.js: one classic script with the core inside.
import { Pool } from "../library/pool.js";
import { fromBase64 } from "../scene/link.js";
import { defineElement } from "./element.js";

/** zeroset.wasm, gzipped and in base64. */
declare const PACKED_WASM: string;

async function compile(): Promise<WebAssembly.Module> {
  const bytes = new Blob([fromBase64(PACKED_WASM)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

defineElement(new Pool(compile));
