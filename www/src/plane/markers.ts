// Marks on singular points, intersections and other landmarks.

import type { Marker } from "../scene/scene.js";
import type { Place } from "../types.js";
import type { Item } from "../view/items.js";
import { both, type Pair } from "../view/pair.js";
import { type Palette, UNDECIDED_COLOUR } from "../view/palette.js";
import { strokeDiamond } from "../view/symbols.js";
import type { CurveFacts, FactFinder } from "./facts.js";
import type { Frame } from "./viewport.js";
import { branchesOf, coordinatesOf, decimalsOf, singularityOf } from "./wording.js";

/** A point that is marked on the canvas. */
export interface Mark {
  readonly kind: Marker | "hole" | "end";
  /** Of a hole or an end. These belong to the curve, and are always shown. */
  readonly colour?: string;
  readonly place: Place;
  readonly note: string;
  /** In the frame's pixels. */
  readonly position: Pair<number>;
}

type UnplacedMark = Omit<Mark, "position">;

/** The most important last. */
function marksOfCurve({ line }: Item, { analysis, features, landmarks, intersections }: CurveFacts): UnplacedMark[] {
  const { intercepts = [], extremes = [] } = landmarks.answer ?? {};
  const { junctions = [], holes = [], ends = [] } = features.answer ?? {};
  const shared = [...intersections.values()].flatMap((query) => query.answer?.points ?? []);
  const singular = (analysis.answer?.singularPoints ?? []).filter(
    (point) => !line.hiddenComponents?.includes(point.component),
  );
  const mark = (kind: Mark["kind"], place: Place, note: string): UnplacedMark => ({
    kind,
    place,
    note: place.doubtful ? `doubtful ${note}` : note,
  });
  const crossing = (multiplicity: number | null): string =>
    multiplicity ? `intersection of multiplicity ${multiplicity}` : "intersection";
  return [
    ...intercepts.map((place) => mark("intercepts", place, "intercept")),
    ...extremes.map((place) => mark("extremes", place, "extreme point")),
    ...shared.map((place) => mark("intersections", place, crossing(place.multiplicity))),
    ...singular.map((place) => mark("singular", place, singularityOf(place))),
    ...junctions.map((place) => mark("singular", place, branchesOf(place))),
    ...ends.map((place) => ({ ...mark("end", place, "closed end"), colour: line.colour })),
    ...holes.map((place) => ({ ...mark("hole", place, "hole"), colour: line.colour })),
  ];
}

/** Those in view, in the order of drawing. */
export function marksOf(finder: FactFinder, items: readonly Item[], kinds: readonly Marker[], frame: Frame): Mark[] {
  const marks = items.flatMap((item) => {
    const facts = finder.of(item);
    return facts ? marksOfCurve(item, facts) : [];
  });
  const [width, height] = frame.size;
  const positionOf = (place: Place): Pair<number> =>
    both((axis) => frame.rulers[axis].position(decimalsOf(place)[axis]));
  return marks
    .filter((mark) => mark.kind === "hole" || mark.kind === "end" || kinds.includes(mark.kind))
    .map((mark) => ({ ...mark, position: positionOf(mark.place) }))
    .filter(({ position: [x, y] }) => x >= 0 && x <= width && y >= 0 && y <= height);
}

export function drawMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  palette: Palette,
  density: number,
): void {
  for (const { kind, place, position, colour } of marks) {
    if (place.doubtful) {
      strokeDoubt(context, position, density);
      continue;
    }
    if (kind === "singular") {
      strokeDiamond(context, position, palette, density);
      continue;
    }
    const [fillStyle, strokeStyle] = colour
      ? [kind === "end" ? colour : palette.paper, colour]
      : [palette.axes, palette.paper];
    context.beginPath();
    context.arc(...position, (kind === "intersections" || colour ? 4.2 : 3.4) * density, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle, strokeStyle, lineWidth: (colour ? 2 : 1.3) * density });
    context.fill();
    context.stroke();
  }
}

/** A dashed ring, which differs from the other marks in shape as well as in colour. */
function strokeDoubt(context: CanvasRenderingContext2D, position: Pair<number>, density: number): void {
  const radius = 6.5 * density;
  context.save();
  Object.assign(context, { strokeStyle: UNDECIDED_COLOUR, lineWidth: 2.2 * density, lineCap: "butt" });
  context.setLineDash([0.2 * Math.PI * radius, (Math.PI / 3 - 0.2 * Math.PI) * radius]);
  context.beginPath();
  context.arc(...position, radius, 0, 2 * Math.PI);
  context.stroke();
  context.restore();
}

export function drawLabel(
  context: CanvasRenderingContext2D,
  { place, note, position }: Mark,
  palette: Palette,
  density: number,
): void {
  const [text, gap] = [`${coordinatesOf(place, 5)} ${note}`, 8 * density];
  Object.assign(context, {
    font: `${13 * density}px system-ui, sans-serif`,
    textAlign: "left",
    textBaseline: "middle",
  });
  const width = context.measureText(text).width + 2 * gap;
  const left = Math.max(0, Math.min(position[0] - width / 2, context.canvas.width - width));
  const top = position[1] + (position[1] > 5 * gap ? -4.6 : 1.6) * gap;
  context.fillStyle = palette.axes;
  context.beginPath();
  context.roundRect(left, top, width, 3 * gap, gap / 2);
  context.fill();
  context.fillStyle = palette.paper;
  context.fillText(text, left + gap, top + 1.5 * gap);
}
