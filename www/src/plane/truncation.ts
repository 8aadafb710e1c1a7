// The first terms of the branches at a point, drawn over the curve.
import type { Source } from "../library/protocol.js";
import { fromNumber, ratio } from "../scene/decimal.js";
import type { Branch, Place, Term } from "../types.js";
import { both, type Pair } from "../view/pair.js";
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

const STEPS = 600;

function evaluate(series: readonly Term[], t: number): number {
  return series.reduce((sum, { coefficient, exponent }) => sum + coefficient * t ** exponent, 0);
}

export function drawTruncation(
  context: CanvasRenderingContext2D,
  { place, branches, terms }: Truncation,
  { rulers, size }: Frame,
  density: number,
): void {
  const center = both((axis) => rulers[axis].position(decimalsOf(place)[axis]));
  const scale = both((axis) => rulers[axis].direction * ratio(fromNumber(1), rulers[axis].unit));
  const reach = Math.hypot(...center) + Math.hypot(...size);
  context.save();
  context.setLineDash([7 * density, 5 * density]);
  for (const [index, { x, y }] of branches.entries()) {
    const series = [x, y.slice(0, terms)] as const;
    const offset = (t: number): Pair<number> => both((axis) => scale[axis] * evaluate(series[axis], t));
    context.beginPath();
    for (const side of [-1, 1]) {
      let end = side * 1e-300;
      while (Math.abs(end) < 1e300 && Math.hypot(...offset(end)) < reach) end *= 1.25;
      context.moveTo(...center);
      for (let step = 1; step <= STEPS; step++) {
        const [dx, dy] = offset((end * step) / STEPS);
        context.lineTo(center[0] + dx, center[1] + dy);
      }
    }
    Object.assign(context, { strokeStyle: colourOfPart(index + 1), lineWidth: 2 * density, lineCap: "butt" });
    context.stroke();
  }
  context.restore();
}
