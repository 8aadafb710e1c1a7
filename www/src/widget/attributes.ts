// From an element's text and attributes to a scene.
import { approximate } from "../library/arguments.js";
import { refusal } from "../library/errors.js";
import { type Decimal, parseDecimal, subtract, tenTo } from "../plot/decimal.js";
import { fromViewport, spanning } from "../plot/viewport.js";
import { parseScene, readScene } from "../scene/document.js";
import { fromFragment } from "../scene/link.js";
import { EMPTY, linesOf, type Scene, type Slider } from "../scene/scene.js";

/** A fraction is rounded to this many places more than its own digits. */
const SPARE_PLACES = 20;

function words(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

function bound(text: string): Decimal | undefined {
  const [top, bottom, extra] = text.replace("−", "-").split("/").map(parseDecimal);
  if (!text.includes("/")) return top;
  if (!top || !bottom?.digits || extra) return undefined;
  const places = text.length + SPARE_PLACES;
  return { digits: (top.digits * tenTo(places)) / bottom.digits, exponent: top.exponent - bottom.exponent - places };
}

/** Four bounds of the plane, or the radius of the ball in space. */
export function withView(scene: Scene, text: string): Scene {
  const parts = words(text);
  const radius = approximate(text);
  if (parts.length === 1 && radius > 0 && radius < 1e300) {
    return {
      ...scene,
      plane: { ...scene.plane, center: ["0", "0"], radius: [String(radius), String(radius)] },
      space: { ...scene.space, radius },
    };
  }
  const [left, right, bottom, top] = parts.map(bound);
  if (
    parts.length !== 4 ||
    !left ||
    !right ||
    !bottom ||
    !top ||
    subtract(right, left).digits <= 0n ||
    subtract(top, bottom).digits <= 0n
  ) {
    throw refusal("argument", 'view must be "xmin xmax ymin ymax" with each min below its max, or one radius.');
  }
  const reach = Math.min(Math.max(...parts.map((part) => Math.abs(approximate(part))), 1e-300), 1e300);
  return {
    ...scene,
    plane: { ...scene.plane, ...fromViewport(spanning([left, bottom], [right, top])) },
    space: { ...scene.space, radius: reach },
  };
}

export function sliderAt(value: string, earlier?: Slider): Slider {
  const reach = Math.max(5, Math.ceil(Math.abs(approximate(value)) || 0));
  return { min: String(-reach), max: String(reach), ...earlier, value };
}

/** As in `a=1/3 b=2[0,5]`. */
function withParameters(scene: Scene, text: string): Scene {
  const parameters = { ...scene.parameters };
  const entry = /(\p{L}(?:_\w+)?)\s*=\s*([^\s,;[]+)\s*(?:\[\s*([^\s,]+)\s*,\s*([^\s\]]+)\s*\])?/gu;
  const rest = text.replace(entry, (_, name: string, value: string, min?: string, max?: string) => {
    parameters[name] = min && max ? { value, min, max } : sliderAt(value, parameters[name]);
    return "";
  });
  if (words(rest).length > 0) throw refusal("argument", 'parameters must look like "a=1/3 b=2[0,5]".');
  return { ...scene, parameters };
}

/** The `scene` attribute gives the start, and the text and the other attributes replace parts of it. */
export async function sceneOf(element: Element): Promise<Scene> {
  const [document, view, parameters, colours, markers] = ["scene", "view", "parameters", "colors", "markers"].map(
    (name) => element.getAttribute(name)?.trim(),
  );
  const content = [...element.childNodes].map((node) => (node.nodeName === "BR" ? "\n" : (node.textContent ?? "")));
  const texts = content
    .join("")
    .split("\n")
    .map((text) => text.trim())
    .filter(Boolean);
  let scene: Scene = !document
    ? { ...EMPTY, markers: [] }
    : document.startsWith("{")
      ? parseScene(document)
      : await fromFragment(document);
  if (texts.length > 0) scene = { ...scene, lines: linesOf(texts) };
  if (view) scene = withView(scene, view);
  if (parameters) scene = withParameters(scene, parameters);
  const lines = scene.lines.map((line, index) => ({ ...line, colour: words(colours ?? "")[index] ?? line.colour }));
  return readScene({ ...scene, lines, markers: markers === undefined ? scene.markers : words(markers) });
}
