// Keeps the picture of one curve up to date with the view.

import type { Picture, Source } from "../library/protocol.js";
import type { Backend, ZerosetError } from "../types.js";
import { LatestOnly } from "../view/latest-only.js";
import type { Palette } from "../view/palette.js";
import { NOTICEABLE_MS, type Status } from "../view/status.js";
import type { Services } from "../view/view.js";
import { Drawing } from "./drawing.js";
import type { Frame } from "./viewport.js";

/** The picture that is wanted. */
export interface CurveRequest {
  readonly source: Source;
  readonly frame: Frame;
  /** Exact pixels instead of strokes. */
  readonly bare: boolean;
}

/** The raster of one curve. The last one stays on show, moved with the view, until the next is there. */
export class CurveLayer {
  status: Status = { state: "working" };
  /** Where the resultants of that source were computed. */
  private solved?: { source: Source; backend: Backend };
  private request?: CurveRequest;
  private shown?: { drawing: Drawing; source: Source };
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
    this.latest.request(this.request);
    if (this.status.state !== "working") this.update({ state: "working" });
  }

  stop(): void {
    this.latest.stop();
    if (this.status.state === "working") this.update({ state: "stopped" });
  }

  draw(context: CanvasRenderingContext2D, frame: Frame, colour: string, palette: Palette, density: number): void {
    const transform = this.shown && frame.transformFrom(this.shown.drawing.frame);
    // A picture of another equation is only a placeholder. It is faded once it is clear that it will stay a while.
    const isLate =
      this.status.state !== "ready" && (this.status.state !== "working" || this.status.progress !== undefined);
    const isCurrent = this.shown?.source === this.request?.source;
    if (isLate && this.status.state !== "error") {
      context.fillStyle = palette.pending;
      if (transform && isCurrent) this.shown?.drawing.shadeUnknown(context, transform, palette.pending, density);
      else context.fillRect(0, 0, ...frame.size);
    }
    context.globalAlpha = isLate && !isCurrent ? 0.25 : 1;
    if (transform) this.shown?.drawing.draw(context, transform, colour, density);
    context.globalAlpha = 1;
  }

  private update(status: Status): void {
    this.status = status;
    this.onChange();
  }

  private async compute({ source, frame, bare }: CurveRequest, signal: AbortSignal): Promise<void> {
    const started = performance.now();
    const show = (picture: Picture): Drawing => {
      this.shown = { drawing: new Drawing(picture, frame), source };
      return this.shown.drawing;
    };
    try {
      const request = { source, view: frame.view, size: frame.size, outline: !bare, pixels: bare };
      const picture = await this.services.pool.run("raster", request, {
        signal,
        backend: this.services.backend,
        onBackend: (backend) => {
          this.solved = { source, backend };
        },
        onPreview: show,
        onProgress: (progress) =>
          performance.now() - started > NOTICEABLE_MS && this.update({ state: "working", progress }),
      });
      const { isEmpty } = show(picture);
      const promise = picture.exact ? "exact" : "approximate";
      const note =
        this.solved?.source === source ? `resultants on the ${this.solved.backend.toUpperCase()}` : undefined;
      this.update(this.latest.isBehind ? { state: "working" } : { state: "ready", promise, isEmpty, note });
    } catch (error) {
      if (!signal.aborted && !this.latest.isBehind) this.update({ state: "error", error: error as ZerosetError });
    }
  }
}
