// What each attribute does to a scene.
import { approximate } from "../library/arguments.js";
import { refusal } from "../library/errors.js";
import { fromViewport, spanning } from "../plane/viewport.js";
import { areBounds, held, withBox } from "../scene/box.js";
import { type Decimal, fromNumber, parseDecimal, subtract, tenTo, toText } from "../scene/decimal.js";
import { readScene } from "../scene/document.js";
import { letterName } from "../scene/letters.js";
import { parseMultiple, toNumber } from "../scene/multiple.js";
import { MARKERS, type Range, type Scene, type Slider } from "../scene/scene.js";
import { withValuesInLines } from "./slider-lines.js";

/** A fraction is rounded to this many places more than its own digits. */
const SPARE_PLACES = 20;
/** As in `a=1/3`, `b=2[0,5]` or `theta=0[0,2pi,pi/12]`. */
const PARAMETER =
  /(\p{L}[\p{L}\w]*)\s*=\s*([^\s,;[]+)\s*(?:\[\s*([^\s,]+)\s*,\s*([^\s,\]]+)\s*(?:,\s*([^\s\]]+)\s*)?\])?/gu;

function words(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** A decimal, a fraction, or a multiple of π, which is rounded to a double. */
function bound(text: string): Decimal | undefined {
  const multiple = parseMultiple(text);
  if (multiple?.unit) return Number.isFinite(toNumber(multiple)) ? fromNumber(toNumber(multiple)) : undefined;
  const [top, bottom, extra] = text.replace("−", "-").split("/").map(parseDecimal);
  if (!text.includes("/")) return top;
  if (!top || !bottom?.digits || extra) return undefined;
  const places = text.length + SPARE_PLACES;
  return { digits: (top.digits * tenTo(places)) / bottom.digits, exponent: top.exponent - bottom.exponent - places };
}

/** Four bounds of the plane, six of a box in space, or the radius of a ball. */
export function withView(scene: Scene, text: string): Scene {
  const parts = words(text);
  const numbers = parts.map(bound).map((end) => (end ? Number(toText(end)) : Number.NaN));
  const [radius = Number.NaN] = numbers;
  if (parts.length === 1 && radius > 0 && radius < 1e300) {
    return {
      ...scene,
      plane: { ...scene.plane, center: ["0", "0"], radius: [String(radius), String(radius)] },
      space: held({ ...scene.space, bounds: undefined, radius }),
    };
  }
  const [left, right, bottom, top] = parts.map(bound);
  const box = areBounds(numbers) ? numbers : undefined;
  if (
    (parts.length !== 4 && !box) ||
    !left ||
    !right ||
    !bottom ||
    !top ||
    subtract(right, left).digits <= 0n ||
    subtract(top, bottom).digits <= 0n
  ) {
    const forms = '"xmin xmax ymin ymax", in space also with "zmin zmax"';
    throw refusal("argument", `view must be ${forms}, with each min below its max, or one radius.`);
  }
  const reach = Math.min(Math.max(...numbers.map(Math.abs), 1e-300), 1e300);
  return {
    ...scene,
    plane: { ...scene.plane, ...fromViewport(spanning([left, bottom], [right, top])) },
    space: held(box ? withBox(scene.space, box) : { ...scene.space, bounds: undefined, radius: reach }),
  };
}

function sliderAt(value: string, earlier?: Slider): Slider {
  const reach = Math.max(5, Math.ceil(Math.abs(approximate(value)) || 0));
  return { min: String(-reach), max: String(reach), ...earlier, value };
}

/** The sliders keep their ranges. */
export function withValues(scene: Scene, values: ReadonlyMap<string, string>): Scene {
  const parameters = { ...scene.parameters };
  for (const [name, value] of values) parameters[name] = sliderAt(value, parameters[name]);
  return { ...scene, parameters, lines: withValuesInLines(scene.lines, values) };
}

export function parameterNames(text: string): string[] {
  return Array.from(text.matchAll(PARAMETER), ([, name]) => letterName(name as string));
}

export function withParameters(scene: Scene, text: string): Scene {
  const parameters = { ...scene.parameters };
  const values = new Map<string, string>();
  const ranges = new Map<string, Range>();
  const rest = text.replace(PARAMETER, (_, spelt: string, value: string, min?: string, max?: string, step?: string) => {
    const name = letterName(spelt);
    values.set(name, value);
    if (min && max) ranges.set(name, { min, max, step });
    parameters[name] = min && max ? { value, min, max, step } : sliderAt(value, parameters[name]);
    return "";
  });
  if (words(rest).length > 0) throw refusal("argument", 'parameters must look like "a=1/3 b=2[0,5]".');
  return { ...scene, parameters, lines: withValuesInLines(scene.lines, values, ranges) };
}

export function withColours(scene: Scene, text: string): Scene {
  const colours = words(text).map((colour) => colour.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3"));
  if (colours.slice(0, scene.lines.length).some((colour) => !/^#[\da-f]{6}$/i.test(colour)))
    throw refusal("syntax", "colors must look like #2563eb or #f00, one for each line.");
  const lines = scene.lines.map((line, index) => ({ ...line, colour: colours[index] ?? line.colour }));
  return readScene({ ...scene, lines });
}

export function withMarkers(scene: Scene, text: string): Scene {
  const markers = words(text).filter((word) => word !== "none");
  if (markers.some((word) => !MARKERS.some((marker) => marker === word)))
    throw refusal("syntax", `markers must be none, or any of ${MARKERS.join(", ")}.`);
  return readScene({ ...scene, markers });
}
