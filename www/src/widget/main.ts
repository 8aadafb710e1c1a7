// zeroset-embed.js: one classic script with the core inside.
import { XzReadableStream } from "xz-decompress";
import { Pool } from "../library/pool.js";
import { fromBase64 } from "../scene/link.js";
import { defineElement } from "./element.js";

/** zeroset.wasm, packed by xz and in base64. */
declare const PACKED_WASM: string;

async function compile(): Promise<WebAssembly.Module> {
  const bytes = new XzReadableStream(new Blob([fromBase64(PACKED_WASM)]).stream());
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

defineElement(new Pool(compile));
