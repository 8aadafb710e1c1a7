// Paints what the core has laid out in pixels.
import type { Shape, Triple } from "../library/protocol.js";

export function pathOf(points: readonly Triple[], path: Path2D = new Path2D()): Path2D {
  for (const [index, [x, y]] of points.entries()) index ? path.lineTo(x, y) : path.moveTo(x, y);
  return path;
}

export function paintShapes(context: CanvasRenderingContext2D, shapes: readonly Shape[]): void {
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  for (const { path, colour, width, dashes, opacity } of shapes) {
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    context.setLineDash(dashes ?? []);
    if (width > 0) context.stroke(new Path2D(path));
    else context.fill(new Path2D(path));
  }
  context.setLineDash([]);
  context.globalAlpha = 1;
}
