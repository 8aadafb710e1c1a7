// Grid lines, axes and their numbers.
import {
  type Decimal,
  floorDivide,
  fromNumber,
  inUnit,
  magnitude,
  multiply,
  ratio,
  toLabel,
} from "../scene/decimal.js";
import { both } from "../view/pair.js";
import type { Palette } from "../view/palette.js";
import type { Frame, Ruler } from "./viewport.js";

/** In CSS pixels. */
const LEAST_LABEL_SPACING = 76;
const LABEL_FIGURES = 9;
const ZERO: Decimal = { digits: 0n, exponent: 0 };

interface Tick {
  readonly position: number;
  /** Only major ticks have one. */
  readonly label?: string;
}

function ticks(ruler: Ruler, spacing: number): Tick[] {
  const least = multiply(ruler.unit, fromNumber(spacing));
  const exponent = magnitude(least) - 1;
  const major = [10n, 20n, 50n].find((digits) => ratio({ digits, exponent }, least) >= 1) ?? 100n;
  const minor = major === 20n ? 5n : major / 5n;
  const [low, high] = both((end) => inUnit(ruler.bounds[end], exponent));
  const first = floorDivide(low, minor) * minor;
  const [start, step] = [
    ruler.position({ digits: first, exponent }),
    ruler.direction * ratio({ digits: minor, exponent }, ruler.unit),
  ];
  return Array.from({ length: Number((high - first) / minor) + 1 }, (_, index) => {
    const digits = first + minor * BigInt(index);
    const label = digits % major === 0n ? toLabel({ digits, exponent }, LABEL_FIGURES) : undefined;
    return { position: start + index * step, label };
  });
}

/** `density` is the number of canvas pixels in a CSS pixel. */
export function drawGrid(context: CanvasRenderingContext2D, frame: Frame, palette: Palette, density: number): void {
  const [width, height] = frame.size;
  context.font = `${12 * density}px system-ui, sans-serif`;
  const widthOf = ({ label }: Tick): number => (label ? context.measureText(label).width : 0);
  const widest = Math.max(0, ...ticks(frame.rulers[0], LEAST_LABEL_SPACING * density).map(widthOf));
  const spacing = Math.max(LEAST_LABEL_SPACING * density, widest + 24 * density);
  const [columns, rows] = both((axis) => ticks(frame.rulers[axis], spacing));
  const [originX, originY] = both((axis) => frame.rulers[axis].position(ZERO));

  const thickness = Math.max(1, Math.floor(density));
  const rule = (colour: string, xs: readonly number[], ys: readonly number[]): void => {
    context.fillStyle = colour;
    for (const x of xs) context.fillRect(Math.round(x - thickness / 2), 0, thickness, height);
    for (const y of ys) context.fillRect(0, Math.round(y - thickness / 2), width, thickness);
  };
  const positions = (all: Tick[], major: boolean): number[] =>
    all.filter((t) => (t.label !== undefined) === major).map((t) => t.position);
  rule(palette.minorGrid, positions(columns, false), positions(rows, false));
  rule(palette.majorGrid, positions(columns, true), positions(rows, true));
  rule(palette.axes, [originX], [originY]);

  if (!palette.labels) return;
  // Numbers follow their axis, and stay at the border once it has left the view.
  const gap = 5 * density;
  const write = (text: string, x: number, y: number): void => {
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  };
  Object.assign(context, {
    fillStyle: palette.labels,
    strokeStyle: palette.paper,
    lineWidth: 3 * density,
    lineJoin: "round",
  });
  Object.assign(context, { textAlign: "left", textBaseline: "middle" });
  const baseline = Math.min(Math.max(originY, 0) + 2.2 * gap, height - 2 * gap);
  const hasOrigin = originX > 3 * gap && originX < width && originY > 0 && originY < height - 4 * gap;
  if (hasOrigin) write("0", originX - 2.4 * gap, baseline);
  for (const tick of columns) {
    const left = tick.position - widthOf(tick) / 2;
    if (tick.label && !(hasOrigin && tick.label === "0") && left > 0 && left + widthOf(tick) < width)
      write(tick.label, left, baseline);
  }
  for (const tick of rows) {
    const left = Math.max(Math.min(originX, width) - gap - widthOf(tick), gap);
    const isClear =
      Math.abs(tick.position - baseline) > 3 * gap && tick.position > 2 * gap && tick.position < height - 2 * gap;
    if (tick.label && isClear) write(tick.label, left, tick.position);
  }
}
