// Facts about curves, in words.

import { type Decimal, parseDecimal, roundTo, toText } from "../scene/decimal.js";
import type { Analysis, CriticalPoint, Place } from "../types.js";
import { both, type Pair } from "../view/pair.js";
import { counted } from "../view/plural.js";

export const LISTED_POINTS = 6;
/** A longer fraction says less than its decimal. */
const LONGEST_FRACTION = 24;

/** `place` must have been asked for with digits. */
export function decimalsOf(place: Place): Pair<Decimal> {
  return both((axis) => parseDecimal(place.decimal?.[axis] ?? "0") ?? { digits: 0n, exponent: 0 });
}

/** Exact where rational, and otherwise marked as rounded. */
export function coordinatesOf(place: Place, digits: number): string {
  const part = (axis: 0 | 1): string => {
    const fraction = place.rational?.[axis];
    return fraction && fraction.length <= Math.max(LONGEST_FRACTION, digits)
      ? fraction
      : `≈${toText(roundTo(decimalsOf(place)[axis], -digits))}`;
  };
  return `(${both(part).join(", ")})`.replace(/(?<!e)-/g, "−");
}

export function branchesOf({ halfBranches }: Pick<CriticalPoint, "halfBranches">): string {
  return halfBranches === 0 ? "isolated" : counted(halfBranches, "half-branch", "half-branches");
}

export function singularityOf(point: CriticalPoint): string {
  return `multiplicity ${point.multiplicity}, ${branchesOf(point)}`;
}

export function summaryOf({ components, regions, singularPoints, verticalAsymptotes, exact }: Analysis): string {
  const asymptotes = verticalAsymptotes.length > 0 ? [counted(verticalAsymptotes.length, "vertical asymptote")] : [];
  const counts = [
    counted(components, "component"),
    counted(regions, "region"),
    counted(singularPoints.length, "singular point"),
    ...asymptotes,
  ];
  return `${exact ? "In" : "With its constants rounded, in"} the whole plane: ${counts.join(", ")}.`;
}

export function factsOf(analysis: Analysis): string {
  const points = analysis.singularPoints
    .slice(0, LISTED_POINTS)
    .map((point) => `At ${coordinatesOf(point, 3)}: ${singularityOf(point)}.`);
  return [summaryOf(analysis), ...points].join(" ");
}
