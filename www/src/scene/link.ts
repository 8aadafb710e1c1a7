// A scene as text that fits a URL's fragment: "scene=" and its JSON, deflated with a checksum, in base64url.
import { damaged, MAX_BYTES, parseScene } from "./document.js";
import type { Scene } from "./scene.js";

export const PREFIX = "scene=";

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export async function toFragment(scene: Scene): Promise<string> {
  const deflated = new Blob([JSON.stringify(scene)]).stream().pipeThrough(new CompressionStream("deflate"));
  const binary = Array.from(new Uint8Array(await new Response(deflated).arrayBuffer()), (byte) =>
    String.fromCharCode(byte),
  );
  return PREFIX + btoa(binary.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Takes a fragment, or a whole link. */
export async function fromFragment(link: string): Promise<Scene> {
  const payload = link.slice(link.indexOf("#") + 1).replace(PREFIX, "");
  let size = 0;
  // A short link can inflate to gigabytes.
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError();
      next.enqueue(chunk);
    },
  });
  let json: string;
  try {
    const deflated = new Blob([fromBase64(payload.replaceAll("-", "+").replaceAll("_", "/"))]).stream();
    json = await new Response(deflated.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limiter)).text();
  } catch {
    throw damaged(size > MAX_BYTES ? "it is larger than 16 MB." : "the link is cut short or was altered.");
  }
  return parseScene(json);
}
