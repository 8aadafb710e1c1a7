// Curves in space as data, and projections as line drawings.
import type { Boxed, Sighted } from "../library/protocol.js";
import { type Content, type Item, isSpaceCurve } from "../plot/items.js";
import { lineArt, toSvg } from "../plot/line-art.js";
import { LIGHT, type Palette } from "../plot/palette.js";
import { findCover, findSingularities, isProjected } from "../plot/projection-pane.js";
import type { Services } from "../plot/view.js";
import { both, type Pair } from "../plot/viewport.js";
import { boxAround, curveOf } from "../plot/wire-layer.js";
import type { Scene } from "../scene/scene.js";

/** Where arcs go out of sight is found on a picture with this many pixels on its shorter side. */
const DEPTH_SIDE = 1200;

export interface Subject {
  readonly scene: Scene;
  readonly content: Content;
  readonly services: Services;
  readonly palette: Palette;
}

/** `tolerance` is in pixels of a picture of that size. */
function request(item: Item, { space }: Scene, size: Pair<number>, tolerance: number): Boxed<Sighted> {
  return {
    subject: curveOf(item, space),
    ...boxAround(space.radius, (2 * space.radius * tolerance) / Math.min(...size)),
  };
}

export async function polylines(
  { scene, content, services: { pool } }: Subject,
  format: "obj" | "json",
  size: Pair<number>,
  tolerance: number,
  signal: AbortSignal,
): Promise<string> {
  const parts = content.items.filter(isSpaceCurve).map(async (item) => {
    const asked = request(item, scene, size, tolerance);
    if (format === "obj") return pool.run("obj", asked, { signal });
    const { text: equation, parameters } = item.source;
    return {
      equation,
      parameters,
      epsilon: Number(asked.epsilon),
      ...(await pool.run("spaceCurve", asked, { signal })),
    };
  });
  return format === "obj" ? (await Promise.all(parts)).join("") : JSON.stringify(await Promise.all(parts));
}

export async function lineDrawing(
  { scene, content: { items }, services: { pool } }: Subject,
  size: Pair<number>,
  tolerance: number,
  signal: AbortSignal,
): Promise<string> {
  const item = items.find(isProjected) as Item;
  const scale = Math.min(DEPTH_SIDE / Math.min(...size), 8192 / Math.max(...size));
  const wish = { item, items, space: scene.space, size: both((axis) => Math.floor(size[axis] * scale)) };
  const [curve, cover, singularities] = await Promise.all([
    pool.run("spaceCurve", request(item, scene, size, tolerance), { signal }),
    findCover(pool, wish, { signal }),
    findSingularities(pool, wish, { signal }),
  ]);
  return toSvg(lineArt({ ...cover, curve, singularities }, size, [item.line.colour, LIGHT.axes], 1), size);
}
