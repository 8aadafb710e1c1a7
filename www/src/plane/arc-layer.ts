// The arcs of one curve, each as a path of its own.
import type { Source } from "../library/protocol.js";
import type { Line } from "../scene/scene.js";
import type { Arcs } from "../types.js";
import type { Pair } from "../view/pair.js";
import { Query } from "../view/query.js";
import type { Services } from "../view/view.js";
import { fillDot, STROKE_WIDTH, transformed } from "./drawing.js";
import type { Frame } from "./viewport.js";

/** Arcs, with what they were traced for and a path for each. */
interface Traced extends Arcs {
  readonly source: Source;
  readonly frame: Frame;
  readonly paths: readonly Path2D[];
}

/** Whether the line must be drawn arc by arc. */
export function isStyled({ colouring, hiddenArcs, hiddenComponents }: Line): boolean {
  return Boolean(colouring || hiddenArcs?.length || hiddenComponents?.length);
}

/** Steps of the golden angle keep neighbouring numbers far apart in hue. */
export function colourOfPart(index: number): string {
  return `oklch(0.62 0.19 ${(260 + 137.5 * index) % 360})`;
}

function toPath(polylines: Arcs["arcs"][number]["polylines"]): Path2D {
  const path = new Path2D();
  for (const polyline of polylines)
    for (const [k, [x, y]] of polyline.entries()) k ? path.lineTo(x, y) : path.moveTo(x - 0.01, y);
  return path;
}

function distanceToSegment([x, y]: Pair<number>, [ax, ay]: Pair<number>, [bx, by]: Pair<number>): number {
  const [run, rise] = [bx - ax, by - ay];
  const foot = ((x - ax) * run + (y - ay) * rise) / (run ** 2 + rise ** 2) || 0;
  const along = Math.min(Math.max(foot, 0), 1);
  return Math.hypot(x - ax - along * run, y - ay - along * rise);
}

/** Traces arcs for colouring, hiding and pointing at them. */
export class ArcLayer {
  readonly tracing: Query<Traced>;
  private source?: Source;

  constructor(
    private readonly services: Services,
    onChange: () => void,
  ) {
    this.tracing = new Query(onChange);
  }

  private get traced(): Traced | undefined {
    return this.tracing.answer?.source === this.source ? this.tracing.answer : undefined;
  }

  /** With a `timeLimit` of zero, it only forgets the arcs of another curve. */
  show(source: Source, frame: Frame, timeLimit: number): void {
    this.source = source;
    if (!timeLimit) {
      this.tracing.cancel();
      return;
    }
    this.tracing.ask(JSON.stringify([source, frame.view, frame.size]), timeLimit, async (options) => {
      const arcs = await this.services.pool.run("arcs", { source, view: frame.view, size: frame.size }, options);
      return { ...arcs, source, frame, paths: arcs.arcs.map((arc) => toPath(arc.polylines)) };
    });
  }

  /** The visible arcs within `reach` of a point. */
  arcsAt(point: Pair<number>, reach: number, frame: Frame, line: Line): number[] {
    const { traced } = this;
    if (!traced?.frame.equals(frame)) return [];
    const isNear = (polyline: readonly Pair<number>[]): boolean =>
      polyline.some((end, k) => distanceToSegment(point, polyline[k - 1] ?? end, end) < reach);
    return traced.arcs.flatMap((arc, index) =>
      isShown(line, index, arc.component) && arc.polylines.some(isNear) ? [index] : [],
    );
  }

  /** Tells whether there was anything to draw with. */
  draw(context: CanvasRenderingContext2D, frame: Frame, line: Line, colour: string, density: number): boolean {
    const { traced } = this;
    const transform = traced && frame.transformFrom(traced.frame);
    if (!traced || !transform) return false;
    Object.assign(context, { lineCap: "round", lineJoin: "round", lineWidth: STROKE_WIDTH * density });
    for (const [index, { component }] of traced.arcs.entries()) {
      context.strokeStyle = line.colouring ? colourOfPart(line.colouring === "arcs" ? index : component) : colour;
      if (isShown(line, index, component)) context.stroke(transformed(traced.paths[index] as Path2D, transform));
    }
    for (const { position, component } of traced.points.filter((point) => isShown(line, -1, point.component))) {
      context.fillStyle = line.colouring === "components" ? colourOfPart(component) : colour;
      fillDot(context, position, transform, density);
    }
    return true;
  }

  highlight(context: CanvasRenderingContext2D, frame: Frame, arc: number, colour: string, density: number): void {
    const { traced } = this;
    const [transform, path] = [traced && frame.transformFrom(traced.frame), traced?.paths[arc]];
    if (!transform || !path) return;
    Object.assign(context, {
      lineCap: "round",
      lineJoin: "round",
      lineWidth: 4 * STROKE_WIDTH * density,
      strokeStyle: colour,
      globalAlpha: 0.35,
    });
    context.stroke(transformed(path, transform));
    context.globalAlpha = 1;
  }
}

function isShown(line: Line, arc: number, component: number): boolean {
  return !line.hiddenArcs?.includes(arc) && !line.hiddenComponents?.includes(component);
}
