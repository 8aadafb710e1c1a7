// A canvas that keeps one pixel for each of the screen's, and repaints at most once a frame.
import { context2d, h } from "../ui/dom.js";
import { both, type Pair } from "../view/pair.js";

const LARGEST_SIDE = 8192;

export class ScreenCanvas {
  readonly canvas = h("canvas", { tabindex: "0", role: "application" });
  /** Undefined while the canvas is not laid out. */
  size?: Pair<number>;
  /** Canvas pixels in a CSS pixel. */
  density = 1;
  private readonly observer = new ResizeObserver(([entry]) => entry && this.resize(entry));
  private isQueued = false;

  constructor(
    private readonly onResize: () => void,
    private readonly onPaint: (context: CanvasRenderingContext2D) => void,
  ) {}

  start(): void {
    try {
      this.observer.observe(this.canvas, { box: "device-pixel-content-box" });
    } catch {
      this.observer.observe(this.canvas);
    }
  }

  /** Gives back the canvas's memory. */
  stop(): void {
    this.observer.disconnect();
    this.size = undefined;
    this.canvas.width = this.canvas.height = 0;
  }

  repaint(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    requestAnimationFrame(() => {
      this.isQueued = false;
      this.paint();
    });
  }

  paint(): void {
    if (this.size) this.onPaint(context2d(this.canvas));
  }

  private resize({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    // Keeping the picture while printing lets it be scaled to the paper, since there is no time to compute another.
    if (contentRect.width < 1 || contentRect.height < 1 || (this.size && matchMedia("print").matches)) return;
    const wanted = both((axis) => (axis ? contentRect.height : contentRect.width) * devicePixelRatio);
    const box = devicePixelContentBoxSize?.[0];
    // The box counts true screen pixels, but ignores an emulated density.
    const native: Pair<number> =
      box && Math.abs(box.inlineSize - wanted[0]) < 2 ? [box.inlineSize, box.blockSize] : wanted;
    this.size = both((axis) => Math.ceil(native[axis] * Math.min(1, LARGEST_SIDE / Math.max(...native))));
    [this.canvas.width, this.canvas.height] = this.size;
    this.density = this.size[0] / contentRect.width;
    this.onResize();
    // Resizing has cleared the canvas, and the next animation frame would be one too late.
    this.paint();
  }
}
