/** A number, or exact text such as `"-1/3"` or `"1e-300"`. A number stands for its shortest decimal: 0.1 is 1/10. */
export type Exact = number | bigint | string;
/** xmin, xmax, ymin, ymax. */
export type View = readonly [Exact, Exact, Exact, Exact];
export type Backend = "cpu" | "gpu";
export type ErrorKind = "syntax" | "unsupported" | "undefined" | "limit" | "argument" | "cancelled" | "unavailable" | "internal";
/** What every call rejects with. */
export interface ZerosetError extends Error {
    /** Later versions may add kinds. */
    readonly kind: ErrorKind;
    /** Where in the text the fault lies, in UTF-16 units. */
    readonly span?: readonly [start: number, end: number];
}
export interface Progress {
    /** One word for what is being done, for display only. */
    readonly stage: string;
    /** From 0 to 1 within the stage. */
    readonly fraction: number;
}
export interface Options {
    /** Aborting rejects the call with the kind `cancelled`. */
    readonly signal?: AbortSignal;
    /** Called now and then while a call takes long. */
    readonly onProgress?: (progress: Progress) => void;
    /** Values for the letters other than x, y and z. */
    readonly parameters?: Readonly<Record<string, Exact>>;
}
export interface BackendOptions extends Options {
    /** By default `"auto"`. `"gpu"` rejects with the kind `unavailable` where there is none. */
    readonly backend?: Backend | "auto";
}
/** `backend` is for the resultants, which few pictures need. */
export interface RasterOptions extends BackendOptions {
    readonly view: View;
    readonly width: number;
    readonly height: number;
}
export interface Raster {
    /** A byte a pixel, top row first: nonzero if and only if the curve meets the closed pixel. */
    readonly pixels: Uint8Array;
    /** False if an irrational constant was approximated, so that the pixels are those of a nearby curve. */
    readonly exact: boolean;
    /** Where this call computed a resultant, if it did. */
    readonly backend?: Backend;
}
export interface ResultantOptions extends BackendOptions {
    /** By default `"y"`. */
    readonly eliminate?: "x" | "y";
}
export interface Resultant {
    /** From the constant term up; empty for zero. */
    readonly coefficients: bigint[];
    /** The one that ran. The CPU answers when the GPU fails, even if that was demanded. */
    readonly backend: Backend;
}
export interface SurfaceOptions extends BackendOptions {
    /** Of the ball about the origin that is drawn, and that fills the shorter side. By default 2. */
    readonly radius?: Exact;
    /** Nine numbers by rows, taking view coordinates to the surface's. The view looks down -z. */
    readonly rotation?: ArrayLike<number>;
    readonly width: number;
    readonly height: number;
}
export interface Surface {
    /** Four bytes a pixel, top row first, transparent where nothing is hit. */
    readonly rgba: Uint8ClampedArray<ArrayBuffer>;
    /** The view z of the first hit through each pixel's centre, or NaN. */
    readonly depth: Float32Array;
    /** The one that ran. */
    readonly backend: Backend;
    /** Surfaces are always numerical. */
    readonly exact: false;
}
export interface BlowupOptions extends Options {
    /** The torus's central radius. By default 4. */
    readonly r?: Exact;
}
export interface PointOptions extends Options {
    /** Also gives coordinates as text, to this many decimal places. */
    readonly digits?: number;
}
export interface Place {
    readonly x: number;
    readonly y: number;
    /** With `digits`: both coordinates, correctly rounded. */
    readonly decimal?: readonly [string, string];
    /** With `digits`: each coordinate as a fraction, or null if it is irrational. */
    readonly rational?: readonly [string | null, string | null];
}
export interface CriticalPoint extends Place {
    /** 1 unless the point is singular. */
    readonly multiplicity: number;
    /** 0 for an isolated point. */
    readonly halfBranches: number;
    /** The arcs that end here: those from the left, then those to the right, each from below; vertical ones last. */
    readonly arcs: readonly number[];
    readonly component: number;
}
/** The graph of a smooth function from left to right, or a piece of a vertical line from below. */
export interface Arc {
    /** An index into `[...singularPoints, ...criticalPoints]`, or null at infinity. */
    readonly from: number | null;
    readonly to: number | null;
    readonly component: number;
}
/** Of the curve without repeated factors, in the whole plane. */
export interface Analysis {
    readonly singularPoints: readonly CriticalPoint[];
    /** The smooth points with a vertical tangent, other than those of vertical lines. */
    readonly criticalPoints: readonly CriticalPoint[];
    readonly arcs: readonly Arc[];
    readonly verticalLines: readonly number[];
    readonly verticalAsymptotes: readonly number[];
    readonly components: number;
    /** The components of the complement. */
    readonly regions: number;
    /** False if an irrational constant was approximated. */
    readonly exact: boolean;
}
/** Of the curves without repeated factors. */
export interface Intersection {
    /** Where the curves meet once the shared component is taken from both. With roots, absolute values, conditions or
     * irrational constants, a multiplicity is null unless it is plainly 1. */
    readonly points: readonly (Place & {
        readonly multiplicity: number | null;
    })[];
    /** The polynomial that both have as a factor, or null. */
    readonly sharedComponent: string | null;
    readonly exact: boolean;
}
export interface ArcsOptions extends Options {
    readonly view: View;
    readonly width: number;
    readonly height: number;
}
/** In pixels from the top left corner, so that any zoom fits doubles. */
export interface Arcs {
    /** In the order of `Analysis.arcs`: the visible parts of each, in its direction and within a pixel of it. */
    readonly arcs: readonly {
        readonly polylines: readonly (readonly (readonly [number, number])[])[];
        readonly component: number;
    }[];
    /** The isolated points in the view. */
    readonly points: readonly {
        readonly position: readonly [number, number];
        readonly component: number;
    }[];
    readonly exact: boolean;
}
export interface BranchesOptions extends PointOptions {
    /** Asks for the curve's points on this vertical line, singular or not. By default, the singular points. */
    readonly x?: Exact;
    /** How many powers of t are computed beyond the last at which branches part. By default 6, and at most 200. */
    readonly terms?: number;
}
export interface Term {
    readonly exponent: number;
    readonly coefficient: number;
    /** The coefficient as a fraction, where it is known to be one. */
    readonly rational: string | null;
}
/** The offset from the point as two series in a real t, by rising powers. A term is absent only if it is exactly zero. */
export interface Branch {
    readonly x: readonly Term[];
    readonly y: readonly Term[];
    /** The error in y is O(t^order). Null if there is none. */
    readonly order: number | null;
    /** A unit vector, towards positive t. */
    readonly tangent: readonly [number, number];
}
export interface Germ extends Place {
    readonly multiplicity: number;
    /** For display, such as "cusp". */
    readonly name: string;
    /** Arnold's, such as "A_2", for a simple singularity. */
    readonly symbol: string | null;
    readonly milnorNumber: number;
    /** The real ones. */
    readonly branches: readonly Branch[];
}
export interface Branches {
    readonly points: readonly Germ[];
    readonly exact: boolean;
}
export interface SplineOptions extends Options {
    readonly view: View;
    /** A proved bound on the distance from the pieces to the curve, and from the curve in the view to the pieces. */
    readonly epsilon: Exact;
    /** Of numerator and denominator. By default `[3, 3]`. */
    readonly degrees?: readonly [number, number];
    /** At -1 pieces may leave gaps, at 0 they meet, and at 1, the default, they share tangents. */
    readonly continuity?: -1 | 0 | 1;
}
/** A rational Bézier curve with positive weights. */
export interface Piece {
    readonly points: readonly (readonly [number, number])[];
    readonly weights: readonly number[];
    /** An index into `Analysis.arcs`. The pieces of an arc follow each other. With roots, absolute values, conditions or
     * irrational constants, this and `component` only group the pieces. */
    readonly arc: number;
    readonly component: number;
}
export type SpacePoint = readonly [number, number, number];
export interface SpaceCurveOptions extends Options {
    /** xmin, xmax, ymin, ymax, zmin, zmax. Further variables may follow, and otherwise run from -10 to 10. */
    readonly box: readonly Exact[];
    readonly epsilon: Exact;
}
export interface SpaceCurve {
    /** Each runs between singular points or the sides of the box, or ends where it began. */
    readonly polylines: readonly (readonly SpacePoint[])[];
    /** Isolated points, and pieces much smaller than epsilon. */
    readonly points: readonly SpacePoint[];
    /**
     * Always, all of the curve in the box is within epsilon of the polylines and points. With `"hausdorff"` they are
     * all within epsilon of the curve too. With `"covering"` that is not proved of the `unproved` points.
     */
    readonly guarantee: "hausdorff" | "covering";
    /** Those of `points` that may be near misses. */
    readonly unproved: readonly SpacePoint[];
    /** Where the curve is singular, or too nearly so to tell at this epsilon. */
    readonly singularPoints: readonly SpacePoint[];
    /** For information. */
    readonly method: "tracing" | "lifting" | "both";
    /** A factor of both equations, or null. Its surface is left out. */
    readonly commonFactor: string | null;
    /** False if an irrational constant was approximated. */
    readonly exact: boolean;
}
export interface ProjectionOptions extends Options {
    readonly view: View;
}
export type Box = readonly [xmin: number, xmax: number, ymin: number, ymax: number];
export interface ProjectionSingularity {
    readonly kind: "node" | "cusp";
    readonly x: number;
    readonly y: number;
    /** Proved to hold this point, and no other. */
    readonly box: Box;
    /** The two points of the space curve above a node, or the one above a cusp. */
    readonly above: readonly SpacePoint[];
}
export interface UndecidedBox {
    readonly box: Box;
    /** What could not be ruled out. Later versions may add reasons. */
    readonly reason: "singular" | "tangency" | "triple" | "infinity" | "precision" | "surface";
}
export interface ProjectionSingularities {
    /** Outside the undecided boxes there are no others. */
    readonly points: readonly ProjectionSingularity[];
    readonly undecided: readonly UndecidedBox[];
    /** Whether nothing is undecided. */
    readonly certified: boolean;
    /** False if an irrational constant was approximated. */
    readonly exact: boolean;
}
export interface Spline {
    readonly pieces: readonly Piece[];
    /** The isolated points in the view. */
    readonly points: readonly (readonly [number, number])[];
    /** False if an irrational constant was approximated. */
    readonly exact: boolean;
}
