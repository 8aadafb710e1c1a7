// Some of a picture's pixels, ready to be filled in its own frame or a later one.
import { blankCanvas, context2d } from "../ui/dom.js";
import type { Pair } from "../view/pair.js";

/** Beyond this, filling a path takes longer than copying a bitmap. */
const MOST_RECTANGLES = 3000;
const OPAQUE = 0xffffffff;

type Paint = string | CanvasPattern;

/** Pixels of one row, from `left` up to but not including `right`. */
interface Run {
  readonly row: number;
  readonly left: number;
  readonly right: number;
}

function runsOf(pixels: Uint8Array, value: number, width: number): Run[] {
  const runs: Run[] = [];
  for (let start = pixels.indexOf(value), end = 0; start >= 0; start = pixels.indexOf(value, end)) {
    const row = Math.floor(start / width);
    const rowStart = row * width;
    for (end = start; end < rowStart + width && pixels[end] === value; ) end++;
    runs.push({ row, left: start - rowStart, right: end - rowStart });
  }
  return runs;
}

/** The pixels that hold one value. */
export class PixelSet {
  private readonly runs: readonly Run[];
  private path?: { margin: number; path: Path2D };
  private bitmap?: { margin: number; paint: Paint; canvas: HTMLCanvasElement };

  constructor(
    pixels: Uint8Array,
    value: number,
    private readonly size: Pair<number>,
  ) {
    this.runs = runsOf(pixels, value, size[0]);
  }

  /** Each pixel is widened by `margin` whole pixels on every side. */
  fill(context: CanvasRenderingContext2D, transform: DOMMatrix, paint: Paint, margin = 0): void {
    context.save();
    context.setTransform(transform);
    if (this.runs.length <= MOST_RECTANGLES) {
      if (this.path?.margin !== margin) this.path = { margin, path: this.toPath(margin) };
      context.fillStyle = paint;
      context.fill(this.path.path);
    } else {
      if (this.bitmap?.margin !== margin || this.bitmap.paint !== paint)
        this.bitmap = { margin, paint, canvas: this.toBitmap(paint, margin) };
      context.imageSmoothingEnabled = false;
      context.drawImage(this.bitmap.canvas, 0, 0);
    }
    context.restore();
  }

  private toPath(margin: number): Path2D {
    const path = new Path2D();
    for (const { row, left, right } of this.runs)
      path.rect(left - margin, row - margin, right - left + 2 * margin, 1 + 2 * margin);
    return path;
  }

  private toBitmap(paint: Paint, margin: number): HTMLCanvasElement {
    const [width, height] = this.size;
    const mask = new ImageData(width, height);
    const words = new Uint32Array(mask.data.buffer);
    for (const { row, left, right } of this.runs) {
      const [from, to] = [Math.max(left - margin, 0), Math.min(right + margin, width)];
      for (let y = Math.max(row - margin, 0); y <= Math.min(row + margin, height - 1); y++)
        words.fill(OPAQUE, y * width + from, y * width + to);
    }
    const canvas = blankCanvas(this.size);
    const context = context2d(canvas);
    context.putImageData(mask, 0, 0);
    Object.assign(context, { globalCompositeOperation: "source-in", fillStyle: paint });
    context.fillRect(0, 0, width, height);
    return canvas;
  }
}
