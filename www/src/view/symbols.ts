// How points are marked, in the plane and in space alike.
import type { Pair } from "./pair.js";
import type { Palette } from "./palette.js";

/** In CSS pixels. */
export const DOT_RADIUS = 4;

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
