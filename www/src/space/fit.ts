import type { Pool } from "../library/pool.js";
import { EMPTY } from "../scene/scene.js";
import { type Item, isSpaceCurve } from "../view/items.js";

/** The radius of a ball that just holds a bounded surface or curve. For another, the first usual one in which it shows. */
export function fittingRadius(pool: Pool, item: Item, signal: AbortSignal): Promise<number> {
  const { source, kind } = item;
  if (kind === "blowup") return pool.run("prepare", { source, radius: 1 }, { signal });
  const isCurve = isSpaceCurve(item) && kind !== "contour";
  return pool.run("fitRadius", { source, isCurve, usual: EMPTY.space }, { signal });
}
