// The box in which a curve in space is computed.

/** Epsilon as a share of the box's radius: about a pixel. */
const FINENESS = 1 / 300;
/** One box serves for zooms by up to this factor. */
const ZOOM_STEP = 1.3;

/** Exact numbers, as text. */
export interface BoxAndEpsilon {
  readonly bounds: readonly string[];
  readonly epsilon: string;
}

export function boxAround(radius: number, epsilon: number): BoxAndEpsilon {
  return { bounds: [-radius, radius, -radius, radius, -radius, radius].map(String), epsilon: String(epsilon) };
}

/** A box that holds the view, and serves for a range of zooms. */
export function boxFor(radius: number): BoxAndEpsilon {
  const steps = Math.ceil(Math.log(radius) / Math.log(ZOOM_STEP));
  const reach = Number((1.001 * ZOOM_STEP ** steps).toPrecision(4));
  return boxAround(reach, reach * FINENESS);
}
