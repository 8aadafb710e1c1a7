// Axes and the clipping box, hidden where a surface lies before them.
import type { Camera, Triple } from "../library/protocol.js";
import { projection } from "./orbit.js";
import type { Palette } from "./palette.js";
import type { Pair } from "./viewport.js";

export interface DepthMap {
  readonly camera: Camera;
  readonly size: Pair<number>;
  readonly depth: Float32Array;
}

const STEPS = 200;
const AXIS_LENGTH = 1.04;

function along(axis: number, t: number, [a, b]: Pair<number> = [0, 0]): Triple {
  return [[t, a, b] as const, [b, t, a] as const, [a, b, t] as const][axis] as Triple;
}

export function drawAxes(context: CanvasRenderingContext2D, map: DepthMap, palette: Palette, density: number): void {
  const { camera, size, depth } = map;
  const { width, height } = context.canvas;
  const project = projection(camera, size);
  const isHidden = ([x, y, z]: Triple): boolean =>
    (depth[Math.floor(y * size[1]) * size[0] + Math.floor(x * size[0])] ?? Number.NaN) > (z + 0.004) * camera.radius;
  const trace = (point: (t: number) => Triple): void => {
    for (let step = -STEPS, wasShown = false; step <= STEPS; step++) {
      const seen = project(point(step / STEPS));
      if (!isHidden(seen)) context[wasShown ? "lineTo" : "moveTo"](seen[0] * width, seen[1] * height);
      wasShown = !isHidden(seen);
    }
  };
  Object.assign(context, {
    strokeStyle: palette.axes,
    fillStyle: palette.labels,
    textAlign: "center",
    textBaseline: "middle",
  });
  context.font = `italic ${15 * density}px serif`;
  context.lineWidth = density;
  context.beginPath();
  for (const [axis, name] of ["x", "y", "z"].entries()) {
    trace((t) => along(axis, t * AXIS_LENGTH));
    const end = project(along(axis, AXIS_LENGTH + 0.05));
    if (!isHidden(end)) context.fillText(name, end[0] * width, end[1] * height);
  }
  context.stroke();
  if (camera.clip !== "box") return;
  context.strokeStyle = palette.majorGrid;
  context.beginPath();
  for (const axis of [0, 1, 2]) for (const a of [-1, 1]) for (const b of [-1, 1]) trace((t) => along(axis, t, [a, b]));
  context.stroke();
}
