// A computed picture of a curve, ready to be drawn in its own frame or a later one.

import { PAINTED, type Picture, UNDECIDED } from "../library/protocol.js";
import type { Pair } from "../view/pair.js";
import { DOT_RADIUS } from "../view/symbols.js";
import type { Frame } from "./viewport.js";

/** In CSS pixels. */
export const STROKE_WIDTH = 2.5;
const SHADE_OPACITY = 0.25;

function toPath(strokes: Float32Array): Path2D {
  const path = new Path2D();
  for (let i = 0, isNew = true; i < strokes.length; i += 2) {
    const [x, y] = [strokes[i] as number, strokes[i + 1] as number];
    // The nudge keeps a stroke of no length from being dropped.
    if (!Number.isNaN(x)) isNew ? path.moveTo(x - 0.01, y) : path.lineTo(x, y);
    isNew = Number.isNaN(x);
  }
  return path;
}

/** The pixels that hold `value`, as rectangles along rows. */
function runsOf(pixels: Uint8Array, value: number, width: number): Path2D {
  const path = new Path2D();
  for (let start = pixels.indexOf(value), end = 0; start >= 0; start = pixels.indexOf(value, end)) {
    const row = Math.floor(start / width);
    for (end = start; end < (row + 1) * width && pixels[end] === value; ) end++;
    path.rect(start - row * width, row, end - start, 1);
  }
  return path;
}

export function transformed(path: Path2D, transform: DOMMatrix): Path2D {
  const result = new Path2D();
  result.addPath(path, transform);
  return result;
}

export function fillDot(
  context: CanvasRenderingContext2D,
  [x, y]: Pair<number>,
  transform: DOMMatrix,
  density: number,
): void {
  const center = transform.transformPoint({ x, y });
  context.beginPath();
  context.arc(center.x, center.y, DOT_RADIUS * density, 0, 2 * Math.PI);
  context.fill();
}

/** A `Picture` as paths for the canvas. */
export class Drawing {
  private readonly ink: Path2D;
  private readonly dashes?: Path2D;
  private readonly shade?: Path2D;
  private readonly undecided?: Path2D;
  private readonly outline: Picture["outline"];
  readonly isEmpty: boolean;

  constructor(
    { pixels = new Uint8Array(), outline, undecided }: Picture,
    readonly frame: Frame,
  ) {
    this.outline = outline;
    this.ink = outline ? toPath(outline.strokes) : runsOf(pixels, PAINTED, frame.size[0]);
    this.undecided = undecided > 0 ? runsOf(pixels, UNDECIDED, frame.size[0]) : undefined;
    this.dashes = outline && toPath(outline.dashes);
    this.shade = outline?.shaded ? runsOf(pixels, PAINTED, frame.size[0]) : undefined;
    this.isEmpty = !(outline?.strokes.length || outline?.dots.length || pixels.includes(PAINTED));
  }

  draw(context: CanvasRenderingContext2D, transform: DOMMatrix, colour: string, density: number): void {
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineCap: "round", lineJoin: "round" });
    if (!this.outline) {
      context.fill(transformed(this.ink, transform));
      return;
    }
    if (this.shade) {
      context.globalAlpha *= SHADE_OPACITY;
      context.fill(transformed(this.shade, transform));
      context.globalAlpha /= SHADE_OPACITY;
    }
    context.lineWidth = STROKE_WIDTH * density;
    context.stroke(transformed(this.ink, transform));
    context.setLineDash([7 * density, 8 * density]);
    if (this.dashes) context.stroke(transformed(this.dashes, transform));
    context.setLineDash([]);
    for (const dot of this.outline.dots) fillDot(context, dot, transform, density);
  }

  /** Covers what this picture says nothing about: its undecided pixels, and all that lies outside it. */
  shadeUnknown(context: CanvasRenderingContext2D, transform: DOMMatrix, colour: string, density: number): void {
    const outside = new Path2D();
    outside.rect(0, 0, context.canvas.width, context.canvas.height);
    outside.rect(transform.e, transform.f, transform.a * this.frame.size[0], transform.d * this.frame.size[1]);
    Object.assign(context, {
      fillStyle: colour,
      strokeStyle: colour,
      lineWidth: 2 * DOT_RADIUS * density,
      lineJoin: "round",
    });
    context.fill(outside, "evenodd");
    // A wide stroke makes a single undecided pixel visible.
    if (this.undecided) context.stroke(transformed(this.undecided, transform));
  }
}
