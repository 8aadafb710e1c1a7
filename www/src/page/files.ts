// Saving, opening and exporting.
import { refusal } from "../library/errors.js";
import type { Pool } from "../library/pool.js";
import { h } from "../plot/dom.js";
import type { Palette } from "../plot/palette.js";
import { still } from "../plot/still.js";
import type { Services } from "../plot/view.js";
import { MAX_BYTES, parseScene } from "../scene/document.js";
import { fromJsurf } from "../scene/jsurf.js";
import type { Scene } from "../scene/scene.js";
import { openDialog } from "./dialog.js";

const LARGEST_SIDE = 8192;
/** Strokes and labels look as they would in a window whose shorter side is this long. */
const NATURAL_SIDE = 640;

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function save(scene: Scene): void {
  download("plot.zeroset.json", new Blob([`${JSON.stringify(scene, null, 2)}\n`], { type: "application/json" }));
}

/** Windows programs may save text as UTF-16, with or without a mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

export async function readFile(file: File, pool: Pool): Promise<Scene> {
  if (file.size > MAX_BYTES) throw refusal("limit", "The file is larger than 16 MB, which is the limit.");
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.trimStart().startsWith("{")) return parseScene(text);
  if (/\.jsurf$/i.test(file.name) || text.includes("surface_equation")) return fromJsurf(await pool.run("jsurf", text));
  throw refusal("syntax", "It is neither a zeroset scene nor one of SURFER's .jsurf files.");
}

export function openExport(scene: Scene, services: Services, palette: Palette): void {
  const side = (value: number): HTMLInputElement =>
    h("input", { type: "number", min: "16", max: String(LARGEST_SIDE), required: "", value: String(value) });
  const [width, height, outcome] = [side(1600), side(1200), h("span", { role: "status" })];
  const submit = h("button", { class: "primary" }, "Save PNG");
  const form = h(
    "form",
    {},
    h("p", {}, h("label", {}, "Width ", width), h("label", {}, "Height ", height)),
    h("p", {}, submit, outcome),
  );
  const closing = new AbortController();
  const dialog = openDialog("Export", form);
  dialog.addEventListener("close", () => closing.abort());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const size = [width.valueAsNumber, height.valueAsNumber] as const;
    [submit.disabled, outcome.textContent] = [true, "Drawing…"];
    try {
      const canvas = await still(scene, services, {
        size,
        palette,
        density: Math.max(Math.min(...size) / NATURAL_SIDE, 0.75),
        signal: closing.signal,
      });
      const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (!png) throw new Error("This browser cannot make so large a picture.");
      download("plot.png", png);
      dialog.close();
    } catch (error) {
      [submit.disabled, outcome.textContent] = [false, (error as Error).message];
    }
  });
}
