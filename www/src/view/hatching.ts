// The look of pixels that are proved neither to meet a curve nor to miss it.
import { blankCanvas, context2d } from "../ui/dom.js";
import { UNDECIDED_COLOUR } from "./palette.js";

/** In CSS pixels. */
const SPACING = 7;
export const HATCHING_OPACITY = 0.6;

/** Amber with stripes of `colour`. The stripes tell it from any region's shade, and say whose pixels these are. */
export function hatching(colour: string, density: number): CanvasPattern {
  const side = Math.round(SPACING * density);
  const tile = blankCanvas([side, side]);
  const context = context2d(tile);
  Object.assign(context, { fillStyle: UNDECIDED_COLOUR, strokeStyle: colour, lineWidth: density });
  context.fillRect(0, 0, side, side);
  // The neighbouring stripes reach into the tile's corners.
  for (const shift of [-side, 0, side])
    context.stroke(new Path2D(`M${shift - side} ${2 * side}l${3 * side} ${-3 * side}`));
  return context.createPattern(tile, "repeat") as CanvasPattern;
}
