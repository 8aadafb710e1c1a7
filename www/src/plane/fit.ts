import type { Pool } from "../library/pool.js";
import type { Source } from "../library/protocol.js";
import { type Decimal, fromNumber, magnitude, roundTo } from "../scene/decimal.js";
import type { ZerosetError } from "../types.js";
import { both, type Pair } from "../view/pair.js";
import { spanning, type Viewport } from "./viewport.js";

/** The side that is assumed when all landmarks coincide. */
const USUAL_SIDE = 24;

/** A half plane, say, has no landmarks. */
function noneIfUnsupported(error: ZerosetError): [] {
  if (error.kind !== "unsupported") throw error;
  return [];
}

/** A view of the curves' singular and extreme points and their intercepts, which surround every bounded piece. */
export async function fittingViewport(pool: Pool, sources: readonly Source[], signal: AbortSignal): Promise<Viewport> {
  const landmarksOf = async (source: Source): Promise<Pair<number>[]> => {
    const { outposts } = await pool.run("features", { source }, { signal });
    if (outposts.length > 0) return [...outposts];
    const { singularPoints, verticalAsymptotes } = await pool.run("analyze", { source }, { signal });
    const { extremes, intercepts } = await pool.run("landmarks", { source }, { signal });
    return [...singularPoints, ...extremes, ...intercepts, ...verticalAsymptotes.map((x) => ({ x, y: 0 }))].map(
      ({ x, y }) => [x, y],
    );
  };
  const points = (await Promise.all(sources.map((source) => landmarksOf(source).catch(noneIfUnsupported))))
    .flat()
    .filter((point) => point.every((c) => Math.abs(c) < 1e300));
  const outermost = (pick: typeof Math.min): Pair<number> =>
    both((axis) => points.reduce((best, p) => pick(best, p[axis]), points[0]?.[axis] ?? 0));
  const [lows, highs] = [outermost(Math.min), outermost(Math.max)];
  const sides = both((axis) => highs[axis] - lows[axis]);
  const farthest = Math.max(...lows.map(Math.abs), ...highs.map(Math.abs));
  // Landmarks that doubles cannot tell apart give no scale.
  const largest = Math.max(...sides) > 1e-12 * farthest ? Math.max(...sides) : Math.max(USUAL_SIDE, 1e-6 * farthest);
  const margins = both((axis) => (sides[axis] > 1e-9 * largest ? sides[axis] : largest) / 8);
  const bound = (ends: Pair<number>, side: number): Pair<Decimal> =>
    both((axis) => roundTo(fromNumber(ends[axis] + side * margins[axis]), magnitude(fromNumber(margins[axis])) - 2));
  return spanning(bound(lows, -1), bound(highs, 1));
}
