// Axes and the clipping box, hidden where a surface lies before them.
import type { Triple } from "../library/protocol.js";
import type { Pair } from "../view/pair.js";
import type { Palette } from "../view/palette.js";
import { pathOf, type Viewer } from "./hidden-lines.js";

const AXIS_LENGTH = 1.04;

function along(axis: number, t: number, [a, b]: Pair<number> = [0, 0]): Triple {
  return [[t, a, b] as const, [b, t, a] as const, [a, b, t] as const][axis] as Triple;
}

export function drawAxes(
  context: CanvasRenderingContext2D,
  viewer: Viewer,
  hasBox: boolean,
  palette: Palette,
  density: number,
): void {
  const trace = (from: Triple, to: Triple): void => {
    for (const { sight, points } of viewer.runs([from, to], false))
      if (sight !== "hidden") context.stroke(pathOf(points));
  };
  Object.assign(context, {
    strokeStyle: palette.axes,
    fillStyle: palette.labels,
    textAlign: "center",
    textBaseline: "middle",
    font: `italic ${15 * density}px serif`,
    lineWidth: density,
  });
  for (const [axis, name] of ["x", "y", "z"].entries()) {
    trace(along(axis, -AXIS_LENGTH), along(axis, AXIS_LENGTH));
    const end = viewer.place(along(axis, AXIS_LENGTH + 0.05));
    if (viewer.sightOf(end) !== "hidden") context.fillText(name, end[0], end[1]);
  }
  context.strokeStyle = palette.majorGrid;
  for (const axis of hasBox ? [0, 1, 2] : []) {
    for (const a of [-1, 1]) for (const b of [-1, 1]) trace(along(axis, -1, [a, b]), along(axis, 1, [a, b]));
  }
}
