// Marks on singular points, intersections and other landmarks.
import type { Marker } from "../scene/scene.js";
import type { Place } from "../types.js";
import type { Item } from "./items.js";
import type { Palette } from "./palette.js";
import type { Study } from "./study.js";
import { both, type Frame, type Pair } from "./viewport.js";
import { branchesOf, coordinatesOf, decimalsOf, singularityOf } from "./wording.js";

export interface Mark {
  readonly kind: Marker | "hole";
  /** Of a hole. */
  readonly colour?: string;
  readonly place: Place;
  readonly note: string;
  /** In the frame's pixels. */
  readonly position: Pair<number>;
}

/** Those in view, the most important last. */
export function marksOf(study: Study, items: readonly Item[], kinds: readonly Marker[], frame: Frame): Mark[] {
  const marks = items.flatMap((item) => {
    const facts = study.of(item);
    const meetings = [...(facts?.meetings.values() ?? [])].flatMap((meeting) => meeting.answer?.points ?? []);
    const singular = (facts?.analysis.answer?.singularPoints ?? []).filter(
      (point) => !item.line.hiddenComponents?.includes(point.component),
    );
    return [
      ...(facts?.landmarks.answer?.intercepts ?? []).map((place) => ({
        kind: "intercepts" as const,
        place,
        note: "intercept",
      })),
      ...(facts?.landmarks.answer?.extremes ?? []).map((place) => ({
        kind: "extremes" as const,
        place,
        note: "extreme point",
      })),
      ...meetings.map((place) => ({
        kind: "intersections" as const,
        place,
        note: place.multiplicity ? `intersection of multiplicity ${place.multiplicity}` : "intersection",
      })),
      ...singular.map((place) => ({ kind: "singular" as const, place, note: singularityOf(place) })),
      ...(facts?.features.answer?.junctions ?? []).map((place) => ({
        kind: "singular" as const,
        place,
        note: branchesOf(place),
      })),
      ...(facts?.features.answer?.holes ?? []).map((place) => ({
        kind: "hole" as const,
        place,
        note: "hole",
        colour: item.line.colour,
      })),
    ];
  });
  return marks
    .filter((mark) => mark.kind === "hole" || kinds.includes(mark.kind))
    .map((mark) => ({ ...mark, position: both((axis) => frame.rulers[axis].position(decimalsOf(mark.place)[axis])) }))
    .filter(({ position }) => position.every((c, axis) => c >= 0 && c <= (frame.size[axis] as number)));
}

export function drawMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  palette: Palette,
  density: number,
): void {
  for (const { kind, position, colour } of marks) {
    if (kind === "singular") {
      strokeDiamond(context, position, palette, density);
      continue;
    }
    const [fillStyle, strokeStyle] = colour ? [palette.paper, colour] : [palette.axes, palette.paper];
    context.beginPath();
    context.arc(...position, (kind === "intersections" || colour ? 4.2 : 3.4) * density, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle, strokeStyle, lineWidth: (colour ? 2 : 1.3) * density });
    context.fill();
    context.stroke();
  }
}

/** An open diamond leaves the point itself in sight. */
export function strokeDiamond(
  context: CanvasRenderingContext2D,
  [x, y]: Pair<number>,
  palette: Palette,
  density: number,
): void {
  const reach = 9 * density;
  Object.assign(context, { strokeStyle: palette.axes, lineWidth: 1.3 * density, lineJoin: "miter" });
  context.stroke(new Path2D(`M${x + reach} ${y}L${x} ${y + reach} ${x - reach} ${y} ${x} ${y - reach}Z`));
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
