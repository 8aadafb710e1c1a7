import { Caster } from "../library/caster.js";
import type { Pool } from "../library/pool.js";
import { EMPTY } from "../scene/scene.js";
import type { ZerosetError } from "../types.js";
import { type Item, isSpaceCurve } from "../view/items.js";
import { boxAround } from "./box.js";

const SIDE = 64;
const RADII = [0.01, 0.1, 0.5, 2, 8, 32, 128, 1000, 10_000];

/** The radius of a ball that just holds a bounded surface or curve. For another, the first usual one in which it shows. */
export async function fittingRadius(pool: Pool, item: Item, signal: AbortSignal): Promise<number> {
  const { source, kind } = item;
  if (kind === "blowup") return pool.run("prepare", { source, radius: 1 }, { signal });
  const isCurve = isSpaceCurve(item) && kind !== "contour";
  const caster = new Caster(pool);
  const farthestHit = async (radius: number): Promise<number> => {
    if (isCurve) {
      const request = { subject: { sources: [source], basis: [] }, ...boxAround(radius, radius / SIDE) };
      const { polylines, points } = await pool.run("spaceCurve", request, { signal });
      return [...polylines.flat(), ...points].reduce((most, point) => Math.max(most, Math.hypot(...point)), 0);
    }
    const shot = {
      subjects: [{ source }],
      camera: { ...EMPTY.space, radius, extent: 1 },
      size: [SIDE, SIDE] as const,
      smooth: false,
    };
    const { depth } = await caster.cast(shot, { signal, backend: "cpu" }, true);
    const offset = (pixel: number): number => radius * ((2 * pixel + 1) / SIDE - 1);
    return depth.reduce(
      (most, z, k) => Math.max(most, Math.hypot(offset(k % SIDE), offset(Math.floor(k / SIDE)), z) || 0),
      0,
    );
  };
  // A box far larger than a curve can be too hard, and then counts as empty.
  const lenient = (error: ZerosetError): 0 | Promise<never> => (error.kind === "limit" ? 0 : Promise.reject(error));
  const reaches = await Promise.all(
    (isCurve ? RADII.slice(0, 6) : RADII).map((radius) => farthestHit(radius).catch(lenient)),
  );
  const last = reaches.findLastIndex((reach) => reach > 0);
  const [reach = 0, radius = 0] = [reaches[last], RADII[last]];
  if (reach > 0 && reach < 0.9 * radius) return 1.15 * Math.max(reach, await farthestHit(2 * reach));
  return RADII.find((usual, k) => usual >= EMPTY.space.radius && reaches[k]) ?? EMPTY.space.radius;
}
