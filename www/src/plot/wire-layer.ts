// Keeps the curves and points of one line in space up to date with the size of the view.
import type { Boxed, Sighted, Source } from "../library/protocol.js";
import type { Scene } from "../scene/scene.js";
import type { SpaceCurve, ZerosetError } from "../types.js";
import { Inquiry } from "./inquiry.js";
import type { Item } from "./items.js";
import { Latest } from "./latest.js";
import { sightLine } from "./sight-line.js";
import { NOTICEABLE_MS, type Status } from "./status.js";
import type { Services } from "./view.js";

/** Epsilon as a share of the box's radius: about a pixel. */
const FINENESS = 1 / 300;
const LONE_PATIENCE_MS = 10_000;
const LONGEST_FACTOR = 60;

export function boxAround(radius: number, epsilon: number): Omit<Boxed<never>, "subject"> {
  return { bounds: [-radius, radius, -radius, radius, -radius, radius].map(String), epsilon: String(epsilon) };
}

/** A box that holds the view, and serves for a range of zooms. */
function boxFor(radius: number): Omit<Boxed<never>, "subject"> {
  const reach = Number((1.001 * 1.3 ** Math.ceil(Math.log(radius) / Math.log(1.3))).toPrecision(4));
  return boxAround(reach, reach * FINENESS);
}

/** Only a contour depends on the direction of sight. */
export function curveOf(item: Item, space: Scene["space"]): Sighted {
  return item.kind === "contour" ? sightLine(item, space).subject : { sources: [item.source], basis: [] };
}

export class SpaceCurveLayer {
  status: Status = { state: "working" };
  drawing?: SpaceCurve;
  private wish?: Boxed<Sighted>;
  private readonly latest = new Latest<Boxed<Sighted>>((wish, signal) => this.compute(wish, signal));

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {}

  show(item: Item, space: Scene["space"]): void {
    const wish = { subject: curveOf(item, space), ...boxFor(space.radius) };
    if (JSON.stringify(wish) === JSON.stringify(this.wish)) return;
    this.wish = wish;
    this.request();
  }

  stop(): void {
    this.latest.stop();
    if (this.status.state === "working") this.update({ state: "stopped" });
  }

  resume(): void {
    if (this.status.state === "stopped") this.request();
  }

  private request(): void {
    if (this.wish) this.latest.request(this.wish);
    if (this.status.state !== "working") this.update({ state: "working" });
  }

  private update(status: Status): void {
    this.status = status;
    this.onChange();
  }

  private async compute(wish: Boxed<Sighted>, signal: AbortSignal): Promise<void> {
    const started = performance.now();
    try {
      this.drawing = await this.services.pool.run("spaceCurve", wish, {
        signal,
        backend: this.services.backend,
        onProgress: (progress) =>
          performance.now() - started > NOTICEABLE_MS && this.update({ state: "working", progress }),
      });
      this.update(this.latest.isBehind ? { state: "working" } : statusOf(this.drawing));
    } catch (error) {
      if (signal.aborted || this.latest.isBehind) return;
      this.drawing = undefined;
      this.update({ state: "error", error: error as ZerosetError });
    }
  }
}

export function isBlank(drawing: SpaceCurve | undefined): boolean {
  return !drawing?.polylines.length && !drawing?.points.length;
}

function statusOf(drawing: SpaceCurve): Status {
  const { commonFactor: factor, unproved, exact } = drawing;
  const shared = factor && (factor.length > LONGEST_FACTOR ? `${factor.slice(0, LONGEST_FACTOR)}…` : factor);
  const notes = [
    shared && `both surfaces contain ${shared} = 0, which is left out`,
    unproved.length > 0 && "amber points may be near misses",
  ];
  const promise = !exact ? "approximate" : unproved.length > 0 ? "covering" : "close";
  return { state: "ready", promise, isEmpty: isBlank(drawing), note: notes.filter(Boolean).join("; ") };
}

/** The parts of a surface that rays miss. They are sought in the background. */
export class LoneLayer {
  readonly search: Inquiry<{ source: Source; drawing: SpaceCurve }>;
  private source?: Source;

  constructor(
    private readonly services: Services,
    onChange: () => void,
  ) {
    this.search = new Inquiry(onChange);
  }

  get drawing(): SpaceCurve | undefined {
    const { answer } = this.search;
    return answer?.source === this.source ? answer?.drawing : undefined;
  }

  show({ source }: Item, { radius }: Scene["space"]): void {
    const request = { subject: source, ...boxFor(radius) };
    this.source = source;
    this.search.ask(JSON.stringify(request), LONE_PATIENCE_MS, async (options) => ({
      source,
      drawing: await this.services.pool.run("loneParts", request, options),
    }));
  }

  stop(): void {
    this.search.cancel();
  }

  resume(): void {}

  /** What becomes of the status of the surface's picture. */
  amend(status: Status): Status {
    const { isWorking, isShelved, error, progress } = this.search;
    if (status.state !== "ready") return status;
    if (isWorking) return status.isEmpty ? { state: "working", progress } : status;
    const isUnchecked = isShelved || error || !this.drawing;
    const note = isUnchecked ? `${status.note}; lone curves and points not checked` : status.note;
    return { ...status, note, isEmpty: status.isEmpty && isBlank(this.drawing) };
  }
}
