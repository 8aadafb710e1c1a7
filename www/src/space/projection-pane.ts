// The projection of one line, beside the view of space.
import { Caster } from "../library/caster.js";
import type { Pool, RunOptions } from "../library/pool.js";
import type { Triple } from "../library/protocol.js";
import type { Scene } from "../scene/scene.js";
import type { ProjectionSingularities, SpaceCurve, UndecidedBox } from "../types.js";
import { type Item, isSpaceCurve, subjectsOf } from "../view/items.js";
import type { Pair } from "../view/pair.js";
import type { Palette } from "../view/palette.js";
import { counted } from "../view/plural.js";
import { Query } from "../view/query.js";
import type { Status } from "../view/status.js";
import { boxAround } from "./box.js";
import { Viewer } from "./hidden-lines.js";
import { inView, lineArt, markOf, type Outlines, paintShapes } from "./line-drawing.js";
import { sightLine } from "./sight-line.js";

const REASONS: Readonly<Record<UndecidedBox["reason"], string>> = {
  singular: "the curve may be singular",
  tangency: "branches may touch or coincide",
  triple: "three branches may meet",
  infinity: "a branch may run to infinity",
  precision: "a node and a cusp cannot be told apart",
  surface: "a whole surface is projected",
};

export interface ProjectionRequest {
  readonly item: Item;
  /** All that is shown, since any surface may hide arcs. */
  readonly items: readonly Item[];
  readonly space: Scene["space"];
  readonly size: Pair<number>;
}

export function isProjected({ kind, line }: Item): boolean {
  return kind === "contour" || (kind === "spaceCurve" && Boolean(line.projection));
}

/** The depths of the surfaces that may hide arcs, and the rim at which a contour's own is cut off. */
export async function findOccluders(
  pool: Pool,
  { item, items, space, size }: ProjectionRequest,
  options: RunOptions,
): Promise<Outlines> {
  const { subject, camera } = sightLine(item, space);
  const subjects = items.filter((other) => other === item || !isSpaceCurve(other)).flatMap(subjectsOf);
  // A line that cannot be cast says so itself, and then nothing is dashed.
  const picture = new Caster(pool)
    .cast({ subjects, camera, size, smooth: false }, options, true)
    .catch(() => undefined);
  const rimmed = {
    subject: { ...subject, rim: String(0.998 * space.radius) },
    ...boxAround(space.radius, space.radius / 300),
  };
  const rim =
    item.kind === "contour" && space.clip === "ball" ? await pool.run("spaceCurve", rimmed, options) : undefined;
  return { rim, map: { camera, size, depth: (await picture)?.depth ?? new Float32Array() } };
}

export function findSingularities(
  pool: Pool,
  { item, space }: ProjectionRequest,
  options: RunOptions,
): Promise<ProjectionSingularities> {
  const reach = space.radius * (space.clip === "box" ? 1.75 : 1);
  const view = [-reach, reach, -reach, reach].map(String);
  return pool.run("projectionSingularities", { subject: sightLine(item, space).subject, view }, options);
}

/** Draws the projection of one curve, with its hidden arcs, nodes and cusps. */
export class ProjectionPane {
  private readonly occluders: Query<Outlines>;
  private readonly points: Query<ProjectionSingularities>;
  private isStopped = false;

  constructor(
    private readonly pool: Pool,
    private readonly onChange: () => void,
    public request: ProjectionRequest,
  ) {
    [this.occluders, this.points] = [new Query(onChange), new Query(onChange)];
  }

  private get singularities(): ProjectionSingularities | undefined {
    return this.isStopped ? undefined : this.points.currentAnswer;
  }

  get summary(): string {
    const found = this.singularities;
    if (!found) return "";
    const shown = inView(found, this.viewer());
    const counts = (["cusp", "node"] as const).map((kind) =>
      counted(shown.filter((point) => point.kind === kind).length, kind),
    );
    const beyond =
      found.points.length > shown.length
        ? ` (${found.points.length - shown.length} more involve parts out of view)`
        : "";
    return `${counts.join(", ")}${beyond}, ${found.certified ? "certified" : "and undecided boxes"}`;
  }

  show(request: ProjectionRequest): void {
    [this.request, this.isStopped] = [request, false];
    const key = JSON.stringify(sightLine(request.item, request.space));
    const occludersKey = JSON.stringify([key, request.size, request.items.map(subjectsOf)]);
    this.occluders.ask(occludersKey, Infinity, (options) => findOccluders(this.pool, request, options));
    this.points.ask(key, Infinity, (options) => findSingularities(this.pool, request, options));
  }

  stop(): void {
    this.isStopped ||= this.occluders.isWorking || this.points.isWorking;
    this.occluders.cancel();
    this.points.cancel();
    this.onChange();
  }

  /** What becomes of the status of the line's curve. */
  amend(status: Status): Status {
    const { occluders, points } = this;
    if (status.state !== "ready") return status;
    if (this.isStopped) return { state: "stopped" };
    if (occluders.isWorking || points.isWorking) return { state: "working", progress: points.progress };
    if (points.error) return { state: "error", error: points.error };
    const reasons = [...new Set(this.singularities?.undecided.map(({ reason }) => REASONS[reason]))];
    return {
      ...status,
      note: [status.note, reasons.length > 0 && `in amber boxes ${reasons.join(", or ")}`].filter(Boolean).join("; "),
    };
  }

  /** In the pane's own coordinates. */
  draw(
    context: CanvasRenderingContext2D,
    curve: SpaceCurve | undefined,
    ink: string,
    palette: Palette,
    density: number,
  ): void {
    const { item, space, size } = this.request;
    const occluders = this.occluders.currentAnswer ?? {
      map: { camera: sightLine(item, space).camera, size, depth: new Float32Array() },
    };
    paintShapes(
      context,
      lineArt({ ...occluders, curve, singularities: this.singularities }, size, [ink, palette.axes], density),
    );
    if (!palette.labels) return;
    Object.assign(context, {
      fillStyle: palette.labels,
      textAlign: "center",
      textBaseline: "bottom",
      font: `${13 * density}px system-ui, sans-serif`,
    });
    context.fillText(this.summary, size[0] / 2, size[1] - 44 * density, size[0] - 16 * density);
  }

  /** Marks the points of space above each node and cusp, and joins those of a node. */
  drawAbove(context: CanvasRenderingContext2D, viewer: Viewer, palette: Palette, density: number): void {
    const marks = inView(this.singularities, viewer).map(({ kind, above }) => ({
      kind,
      seen: above.map((point) => viewer.place(point)),
    }));
    const joins = marks.map(({ seen }) => `M${seen.map(([x, y]: Triple) => `${x} ${y}`).join(" ")}`);
    const signs = marks.flatMap(({ kind, seen }) => seen.map((point) => markOf(kind, point, density)));
    paintShapes(context, [
      { path: joins.join(""), colour: palette.axes, width: density, dashes: [2 * density, 3 * density] },
      { path: signs.join(""), colour: palette.axes, width: 1.3 * density },
    ]);
  }

  private viewer(): Viewer {
    const { item, space, size } = this.request;
    return new Viewer({ camera: sightLine(item, space).camera, size, depth: new Float32Array() }, size);
  }
}
