// The first terms of the branches at a point, drawn over the curve.
import type { LocalCore } from "../library/local-core.js";
import type { Source } from "../library/protocol.js";
import { fromNumber, ratio } from "../scene/decimal.js";
import type { Branch, Place } from "../types.js";
import { both } from "../view/pair.js";
import { colourOfPart } from "./arc-layer.js";
import type { Frame } from "./viewport.js";
import { decimalsOf } from "./wording.js";

/** The series that are laid over a curve. */
export interface Truncation {
  readonly source: Source;
  readonly place: Place;
  readonly branches: readonly Branch[];
  /** How many of y's are kept. */
  readonly terms: number;
}

export function drawTruncation(
  context: CanvasRenderingContext2D,
  core: LocalCore,
  { place, branches, terms }: Truncation,
  { rulers, size }: Frame,
  density: number,
): void {
  const center = both((axis) => rulers[axis].position(decimalsOf(place)[axis]));
  const scale = both((axis) => rulers[axis].direction * ratio(fromNumber(1), rulers[axis].unit));
  context.save();
  context.setLineDash([7 * density, 5 * density]);
  for (const [index, { x, y }] of branches.entries()) {
    context.beginPath();
    for (const half of core.run("truncation", { x, y: y.slice(0, terms), center, scale, size })) {
      context.moveTo(...center);
      for (const pixel of half) context.lineTo(...pixel);
    }
    Object.assign(context, { strokeStyle: colourOfPart(index + 1), lineWidth: 2 * density, lineCap: "butt" });
    context.stroke();
  }
  context.restore();
}
