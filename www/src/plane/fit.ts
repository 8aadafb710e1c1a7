import type { Pool } from "../library/pool.js";
import type { Source } from "../library/protocol.js";
import { type Decimal, fromNumber, magnitude, roundTo } from "../scene/decimal.js";
import { both, type Pair } from "../view/pair.js";
import { spanning, type Viewport } from "./viewport.js";

/** A view of every bounded piece of the curves, with short decimals as its bounds. */
export async function fittingViewport(pool: Pool, sources: readonly Source[], signal: AbortSignal): Promise<Viewport> {
  // A call for each curve reaches the worker that remembers it.
  const extents = await Promise.all(sources.map((source) => pool.run("extent", { source }, { signal })));
  const ranges = await pool.run("fitView", extents.flat(), { signal });
  const corner = (end: "low" | "high"): Pair<Decimal> =>
    both((axis) => {
      const lastPlace = magnitude(fromNumber(ranges[axis].margin)) - 2;
      return roundTo(fromNumber(ranges[axis][end]), lastPlace);
    });
  return spanning(corner("low"), corner("high"));
}
