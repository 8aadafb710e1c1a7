// The canvas of the plane: its size, its view, and what is drawn on it.
import { h } from "./dom.js";
import { listenForGestures, type Point } from "./gestures.js";
import { both, Frame, type Pair, type Viewport } from "./viewport.js";

/** The core's limit on a side, less a margin for very large screens. */
const LARGEST_SIDE = 8192;

export class PlaneStage {
  readonly canvas = h("canvas", { tabindex: "0", role: "application" });
  /** Undefined until the canvas has a size. */
  frame?: Frame;
  /** Canvas pixels in a CSS pixel. */
  density = 1;
  private isQueued = false;

  constructor(
    private viewport: Viewport,
    private readonly handlers: {
      onMove(): void;
      onReset(): void;
      paint(context: CanvasRenderingContext2D, frame: Frame): void;
    },
  ) {
    listenForGestures(this.canvas, (from, to, factor) => this.move(from, to, factor), handlers.onReset);
    const observer = new ResizeObserver(([entry]) => entry && this.resize(entry));
    try {
      observer.observe(this.canvas, { box: "device-pixel-content-box" });
    } catch {
      observer.observe(this.canvas);
    }
  }

  show(viewport: Viewport, size: Pair<number> | undefined = this.frame?.size): void {
    this.viewport = viewport;
    if (!size) return;
    this.frame = new Frame(viewport, size);
    this.handlers.onMove();
    this.repaint();
  }

  zoom(factor: number): void {
    const center: Point = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    this.move(center, center, factor);
  }

  repaint(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      this.isQueued = false;
      this.paint();
    });
  }

  private paint(): void {
    const context = this.canvas.getContext("2d");
    if (context && this.frame) this.handlers.paint(context, this.frame);
  }

  private move(from: Point, to: Point, factor: number): void {
    const scaled = (point: Point): Point => both((axis) => point[axis] * this.density);
    if (this.frame) this.show(this.frame.moved(scaled(from), scaled(to), factor));
  }

  private resize({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    if (contentRect.width < 1 || contentRect.height < 1) return;
    const wanted = both((axis) => (axis ? contentRect.height : contentRect.width) * devicePixelRatio);
    const box = devicePixelContentBoxSize?.[0];
    // The box counts true screen pixels, but ignores an emulated density.
    const native: Pair<number> =
      box && Math.abs(box.inlineSize - wanted[0]) < 2 ? [box.inlineSize, box.blockSize] : wanted;
    const size = both((axis) => Math.ceil(native[axis] * Math.min(1, LARGEST_SIDE / Math.max(...native))));
    [this.canvas.width, this.canvas.height] = size;
    this.density = size[0] / contentRect.width;
    this.show(this.viewport, size);
    // Resizing has cleared the canvas, and the next animation frame would be one too late.
    this.paint();
  }
}
