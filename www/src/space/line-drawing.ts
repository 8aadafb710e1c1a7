// A projection as a line drawing, for the canvas and for SVG.
import type { Triple } from "../library/protocol.js";
import type { ProjectionSingularities, SpaceCurve } from "../types.js";
import type { Pair } from "../view/pair.js";
import { UNDECIDED_COLOUR } from "../view/palette.js";
import { type DepthMap, Viewer } from "./hidden-lines.js";

/** A point is left out until the path has drifted this many pixels from its last heading. */
const DRIFT = 0.2;

export interface Shape {
  /** In SVG's notation. */
  readonly path: string;
  readonly colour: string;
  /** Zero for a filled shape. */
  readonly width: number;
  readonly dashes?: readonly number[];
}

export interface Outlines {
  readonly curve?: SpaceCurve;
  /** Where a surface is cut off. */
  readonly rim?: SpaceCurve;
  readonly map: DepthMap;
  readonly singularities?: ProjectionSingularities;
}

function toPath(points: readonly Triple[]): string {
  const kept: Triple[] = [];
  let heading: Triple | undefined;
  for (const [index, point] of points.entries()) {
    const [start, next] = [kept.at(-1), points[index + 1]];
    heading ??= start && point;
    if (start && next && heading) {
      const [dx, dy] = [heading[0] - start[0], heading[1] - start[1]];
      const isAhead = (next[0] - point[0]) * dx + (next[1] - point[1]) * dy >= 0;
      if (isAhead && Math.abs((next[0] - start[0]) * dy - (next[1] - start[1]) * dx) < DRIFT * Math.hypot(dx, dy))
        continue;
    }
    kept.push(point);
    heading = undefined;
  }
  return `M${kept.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(" ")}`;
}

function circle([x, y]: Triple, radius: number): string {
  return `M${(x - radius).toFixed(2)} ${y.toFixed(2)}a${radius} ${radius} 0 1 0 0-0.01z`;
}

/** A ring for a node, and a triangle for a cusp. */
export function markOf(kind: "node" | "cusp", at: Triple, density: number): string {
  const side = 6.5 * density;
  if (kind === "node") return circle(at, 5.5 * density);
  return `M${at[0].toFixed(2)} ${(at[1] - 1.15 * side).toFixed(2)}l${side} ${1.73 * side}h${-2 * side}z`;
}

/** The nodes and cusps whose points all lie within the clipping ball or box, in units of its radius. */
export function inView(
  singularities: ProjectionSingularities | undefined,
  viewer: Viewer,
): { kind: "node" | "cusp"; above: Triple[] }[] {
  return (singularities?.points ?? []).flatMap(({ kind, above }) => {
    const inside = above.flatMap((point) => (viewer.inside(point) ? [viewer.scaled(point)] : []));
    return inside.length === above.length ? [{ kind, above: inside }] : [];
  });
}

export function lineArt(outlines: Outlines, size: Pair<number>, [ink, marks]: Pair<string>, density: number): Shape[] {
  const { curve, rim, map, singularities } = outlines;
  const viewer = new Viewer(map, size);
  const strokes = (drawing: SpaceCurve | undefined, width: number): Shape[] => {
    const runs = (drawing?.polylines ?? []).flatMap((polyline) =>
      viewer.runs(
        polyline.map((point) => viewer.scaled(point)),
        true,
      ),
    );
    const path = (isHidden: boolean): string =>
      runs.flatMap(({ sight, points }) => ((sight === "hidden") === isHidden ? toPath(points) : [])).join("");
    return [
      { path: path(true), colour: ink, width: 0.6 * width, dashes: [5 * density, 4 * density] },
      { path: path(false), colour: ink, width },
    ];
  };
  const dots = (points: readonly Triple[] = []): string =>
    points
      .flatMap((point) => (viewer.inside(point) ? circle(viewer.place(viewer.scaled(point)), 3.5 * density) : []))
      .join("");
  const [unit, margin] = [Math.min(...size) / (2 * map.camera.extent * map.camera.radius), 5 * density];
  const boxes = (singularities?.undecided ?? []).map(({ box: [left, right, bottom, top] }) => {
    const [x, y] = [size[0] / 2 + left * unit - margin, size[1] / 2 - top * unit - margin];
    const [width, height] = [(right - left) * unit + 2 * margin, (top - bottom) * unit + 2 * margin];
    return `M${x.toFixed(1)} ${y.toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h-${width.toFixed(1)}z`;
  });
  const signs = inView(singularities, viewer).map(({ kind, above }) =>
    markOf(kind, viewer.place(above[0] as Triple), density),
  );
  return [
    { path: boxes.join(""), colour: `${UNDECIDED_COLOUR}80`, width: 0 },
    ...strokes(rim, density),
    ...strokes(curve, 2.2 * density),
    { path: dots(curve?.points), colour: ink, width: 0 },
    { path: dots(curve?.unproved), colour: UNDECIDED_COLOUR, width: 0 },
    { path: signs.join(""), colour: marks, width: 1.3 * density },
  ].filter((shape) => shape.path);
}

export function paintShapes(context: CanvasRenderingContext2D, shapes: readonly Shape[]): void {
  for (const { path, colour, width, dashes = [] } of shapes) {
    Object.assign(context, {
      fillStyle: colour,
      strokeStyle: colour,
      lineWidth: width,
      lineCap: "round",
      lineJoin: "round",
    });
    context.setLineDash([...dashes]);
    if (width > 0) context.stroke(new Path2D(path));
    else context.fill(new Path2D(path));
  }
  context.setLineDash([]);
}

/** Colours have been checked by the scene, and the rest is numbers. */
export function toSvg(shapes: readonly Shape[], [width, height]: Pair<number>): string {
  const paths = shapes.map(({ path, colour, width, dashes }) => {
    const paint =
      width > 0 ? `fill="none" stroke="${colour}" stroke-width="${width.toFixed(2)}"` : `fill="${colour.slice(0, 7)}"`;
    const extra = dashes ? ` stroke-dasharray="${dashes.join(" ")}"` : colour.length > 7 ? ' opacity="0.5"' : "";
    return `<path d="${path}" ${paint}${extra}/>`;
  });
  const head = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" stroke-linecap="round" stroke-linejoin="round">`;
  return [head, ...paths, "</svg>\n"].join("\n");
}
