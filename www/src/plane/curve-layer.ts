// Keeps the picture of one curve up to date with the view.

import type { Picture, Source } from "../library/protocol.js";
import type { Backend, ZerosetError } from "../types.js";
import { LatestOnly } from "../view/latest-only.js";
import type { Palette } from "../view/palette.js";
import { NOTICEABLE_MS, type Status } from "../view/status.js";
import type { Services } from "../view/view.js";
import { Drawing } from "./drawing.js";
import type { Frame } from "./viewport.js";

/** A picture for a slider's last value is nearly right, so it may stand in this long before it is marked as late. */
const SLIDER_PATIENCE_MS = 500;
/** A preview with at most this share of its pixels undecided will do as a frame of a movement. */
const SKETCH_SHARE = 0.05;

/** The picture that is wanted. */
export interface CurveRequest {
  readonly source: Source;
  readonly frame: Frame;
  /** Exact pixels instead of strokes. */
  readonly bare: boolean;
}

/** The picture that is on show. */
interface Shown {
  readonly drawing: Drawing;
  readonly source: Source;
  /** Whether work has ended on its undecided pixels, or on those of the picture that it took over from. */
  readonly isHatched: boolean;
}

/** The raster of one curve. The last one stays on show, moved with the view, until the next is there. */
export class CurveLayer {
  status: Status = { state: "working" };
  /** Where the resultants of that source were computed. */
  private solved?: { source: Source; backend: Backend };
  private request?: CurveRequest;
  private shown?: Shown;
  /** When the picture on show fell behind the request; undefined while it has at least a sketch of it. */
  private behindSince?: number;
  private readonly latest = new LatestOnly<CurveRequest>((request, signal) => this.compute(request, signal));

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {}

  /** Sources are compared by identity. */
  show(request: CurveRequest): void {
    if (
      request.source === this.request?.source &&
      request.bare === this.request.bare &&
      request.frame.equals(this.request.frame)
    )
      return;
    this.request = request;
    this.resume();
  }

  resume(): void {
    if (!this.request) return;
    this.latest.request(this.request, this.isSliding(this.request.source) ? SLIDER_PATIENCE_MS / 2 : undefined);
    if (this.status.state !== "working" || this.behindSince === undefined) this.startWaiting();
  }

  stop(): void {
    this.latest.stop();
    if (this.status.state === "working") this.update({ state: "stopped" });
  }

  draw(context: CanvasRenderingContext2D, frame: Frame, colour: string, palette: Palette, density: number): void {
    const { shown, status } = this;
    const transform = shown && frame.transformFrom(shown.drawing.frame);
    // A picture of another equation is only a placeholder. It is faded once it is clear that it will stay a while.
    const isLate = status.state !== "ready" && (status.state !== "working" || status.progress !== undefined);
    const isCurrent = shown?.source === this.request?.source;
    if (isLate && status.state !== "error") {
      context.fillStyle = palette.pending;
      if (transform && isCurrent) shown.drawing.shadeUnknown(context, transform, palette.pending, density);
      else context.fillRect(0, 0, ...frame.size);
    }
    if (!transform) return;
    context.globalAlpha = isLate && !isCurrent ? 0.25 : 1;
    if (shown.isHatched) shown.drawing.hatchUndecided(context, transform, colour, density);
    else if (!isLate) shown.drawing.tintUndecided(context, transform, colour, density);
    shown.drawing.draw(context, transform, colour, density);
    context.globalAlpha = 1;
  }

  /** Whether `source` differs from the one on show only in the values of its letters. */
  private isSliding(source: Source): boolean {
    return source !== this.shown?.source && source.text === this.shown?.source.text;
  }

  private update(status: Status): void {
    this.status = status;
    this.onChange();
  }

  /** The picture on show was up to date a moment ago, so nothing is late yet. */
  private startWaiting(): void {
    this.behindSince = performance.now();
    this.update({ state: "working" });
  }

  private async compute({ source, frame, bare }: CurveRequest, signal: AbortSignal): Promise<void> {
    const started = performance.now();
    const isSliding = this.isSliding(source);
    const isOverdue = (): boolean =>
      isSliding
        ? performance.now() - (this.behindSince ?? started) > SLIDER_PATIENCE_MS
        : performance.now() - started > NOTICEABLE_MS;
    const show = (picture: Picture, isHatched: boolean): Drawing => {
      this.shown = { drawing: new Drawing(picture, frame), source, isHatched };
      return this.shown.drawing;
    };
    let fewestUndecided = Infinity;
    const showPreview = (picture: Picture): void => {
      const isSketch = picture.undecided <= SKETCH_SHARE * frame.size[0] * frame.size[1];
      // Where algebra starts the picture afresh, the one from intervals stays until it is overtaken.
      if (picture.undecided > fewestUndecided || !(isSketch || isOverdue())) return;
      fewestUndecided = picture.undecided;
      show(picture, isSketch && this.shown?.source.text === source.text && this.shown.isHatched);
      if (isSketch) {
        this.behindSince = undefined;
        this.latest.giveWay();
      }
      if (isSketch && this.latest.isBehind) this.startWaiting();
      else this.onChange();
    };
    try {
      const request = { source, view: frame.view, size: frame.size, outline: !bare, pixels: bare };
      const picture = await this.services.pool.run("raster", request, {
        signal,
        backend: this.services.backend,
        onBackend: (backend) => {
          this.solved = { source, backend };
        },
        onPreview: showPreview,
        onProgress: (progress) => !signal.aborted && isOverdue() && this.update({ state: "working", progress }),
      });
      const { undecided } = picture;
      const { isEmpty } = show(picture, undecided > 0);
      const promise = undecided > 0 ? "undecided" : picture.exact ? "exact" : "approximate";
      const note =
        this.solved?.source === source ? `resultants on the ${this.solved.backend.toUpperCase()}` : undefined;
      if (this.latest.isBehind) this.startWaiting();
      else this.update({ state: "ready", promise, isEmpty, undecided, note });
    } catch (error) {
      if (!signal.aborted && !this.latest.isBehind) this.update({ state: "error", error: error as ZerosetError });
    }
  }
}
