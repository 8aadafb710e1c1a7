// Curves in space as shaded tubes, drawn from back to front.
import type { Triple } from "../library/protocol.js";
import { mix, toHex } from "../scene/colours.js";
import type { SpaceCurve } from "../types.js";
import { type Palette, UNDECIDED_COLOUR } from "../view/palette.js";
import { DOT_RADIUS, strokeDiamond } from "../view/symbols.js";
import { pathOf, type Viewer } from "./hidden-lines.js";

/** In CSS pixels. */
const TUBE_WIDTH = 4.4;
/** Tubes are sorted by depth in pieces of this many steps. */
const PIECE = 12;
const DIMMED_OPACITY = 0.55;

export interface Tube {
  readonly drawing: SpaceCurve;
  readonly colour: Triple;
}

export function drawTubes(
  context: CanvasRenderingContext2D,
  tubes: readonly Tube[],
  viewer: Viewer,
  palette: Palette,
  density: number,
): void {
  const pieces: { depth: number; draw: () => void }[] = [];
  const stroke = (path: Path2D, strokeStyle: string, share: number, lineCap: CanvasLineCap): void => {
    Object.assign(context, { strokeStyle, lineWidth: share * TUBE_WIDTH * density, lineCap, lineJoin: "round" });
    context.stroke(path);
  };
  const visible = (points: readonly Triple[]): Triple[] =>
    points.flatMap((point) => {
      const inside = viewer.inside(point);
      return inside && viewer.sightOf(viewer.place(inside)) !== "hidden" ? [viewer.place(inside)] : [];
    });
  for (const { drawing, colour } of tubes) {
    const [rim, body, gleam] = [mix(colour, [0, 0, 0], 0.45), colour, mix(colour, [1, 1, 1], 0.55)].map(toHex) as [
      string,
      string,
      string,
    ];
    const dimmed = new Path2D();
    for (const polyline of drawing.polylines) {
      for (const { sight, points } of viewer.runs(
        polyline.map((point) => viewer.scaled(point)),
        true,
      )) {
        if (sight === "dimmed") pathOf(points, dimmed);
        for (let start = 0; sight === "clear" && start < points.length - 1; start += PIECE) {
          const draw = (): void => {
            const path = pathOf(points.slice(start, start + PIECE + 1));
            stroke(path, rim, 1, "butt");
            stroke(path, body, 0.68, "round");
            // The gleam reaches into the neighbours, whose own the round caps have covered.
            stroke(pathOf(points.slice(Math.max(start - 2, 0), start + PIECE + 3)), gleam, 0.2, "round");
          };
          pieces.push({ depth: (points[start] as Triple)[2], draw });
        }
      }
    }
    context.globalAlpha = DIMMED_OPACITY;
    stroke(dimmed, body, 0.7, "butt");
    context.globalAlpha = 1;
    for (const [points, fillStyle] of [
      [drawing.points, body],
      [drawing.unproved, UNDECIDED_COLOUR],
    ] as const) {
      for (const [x, y, depth] of visible(points)) {
        const dot = new Path2D();
        dot.arc(x, y, DOT_RADIUS * density, 0, 2 * Math.PI);
        const draw = (): void => {
          context.fillStyle = fillStyle;
          context.fill(dot);
          stroke(dot, rim, 0.2, "butt");
        };
        pieces.push({ depth, draw });
      }
    }
  }
  for (const { draw } of pieces.sort((a, b) => a.depth - b.depth)) draw();
  for (const [x, y] of visible(tubes.flatMap((tube) => tube.drawing.singularPoints)))
    strokeDiamond(context, [x, y], palette, density);
}
