// What passes between the pool and the core. src/web/request.rs and src/web/reply.rs are the other side.
import type {
  Analysis,
  Arcs,
  Backend,
  Branches,
  Intersection,
  Place,
  Progress,
  ProjectionSingularities,
  SpaceCurve,
  Spline,
  ZerosetError,
} from "../types.js";

export interface Source {
  readonly text: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export interface Reading {
  /** A system is equations without z that are joined by `and`: points in the plane, or lines in space. */
  readonly kind: "curve" | "system" | "surface" | "blowup" | "spaceCurve" | "projectedCurve" | "contour";
  /** The content of a `<math>` element, made of numerals and names alone. */
  readonly mathml: string;
  readonly parameters: readonly string[];
}

/** In pixel coordinates. */
export interface Outline {
  /** Pairs of coordinates, with a pair of NaNs after each stroke. */
  readonly strokes: Float32Array;
  /** Likewise, for borders that do not belong to their regions. */
  readonly dashes: Float32Array;
  /** Whether there is a region. The picture then has its pixels, to be shaded. */
  readonly shaded: boolean;
  readonly dots: readonly (readonly [number, number])[];
}

export const PAINTED = 1;
export const UNDECIDED = 2;

export interface Picture {
  readonly pixels?: Uint8Array;
  readonly exact: boolean;
  /** How many pixels are `UNDECIDED`. Only a preview has any. */
  readonly undecided: number;
  readonly outline?: Outline;
}

export type Triple = readonly [number, number, number];

export interface Material {
  readonly colour: Triple;
  readonly ambient: number;
  readonly diffuse: number;
  readonly specular: number;
  readonly shininess: number;
}

export const TEXTURES = ["angle", "radius", "u", "v", "checker"] as const;

export interface Look {
  readonly materials: readonly [Material, Material];
  readonly texture: (typeof TEXTURES)[number];
}

export interface Light {
  readonly direction: Triple;
  readonly colour: Triple;
}

/** Lengths other than `radius` are in units of it. */
export interface Camera {
  readonly rotation: readonly number[];
  readonly radius: number;
  /** Half the shorter side of the picture. */
  readonly extent: number;
  /** Of the eye; absent for parallel rays. */
  readonly distance?: number;
  readonly clip: "ball" | "box";
}

export interface Subject {
  readonly source: Source;
  /** Which of the equations of a space curve. */
  readonly part?: number;
  readonly look?: Look;
}

export interface Shot {
  readonly subjects: readonly Subject[];
  readonly camera: Camera;
  readonly lights?: readonly Light[];
  readonly size: readonly [number, number];
  /** Several rays a pixel. */
  readonly smooth: boolean;
}

export interface SurfaceScene {
  readonly equation: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly look: Look;
  readonly camera: Camera;
  readonly lights: readonly Light[];
  readonly background: Triple;
}

export interface Landmarks {
  readonly extremes: readonly Place[];
  readonly intercepts: readonly Place[];
}

export interface Features {
  /** Points on a curve or at its end that do not solve its formula. */
  readonly holes: readonly Place[];
  /** Of a set: isolated points, and where three or more arcs meet. */
  readonly junctions: readonly (Place & { readonly halfBranches: number })[];
  /** Of a set: points that surround every bounded piece. */
  readonly outposts: readonly (readonly [number, number])[];
}

export interface SplineSettings {
  readonly epsilon: string;
  readonly degrees: readonly number[];
  readonly continuity: number;
}

export interface FigureStyle {
  readonly colour: readonly number[];
  readonly label: string;
  readonly hiddenArcs: readonly number[];
  readonly hiddenComponents: readonly number[];
}

export interface Figure {
  readonly curves: readonly (readonly [Source, FigureStyle])[];
  readonly view: readonly string[];
  readonly size: readonly number[];
  /** In pixels. */
  readonly tolerance: number;
  readonly format: "svg" | "tikz";
}

export interface SpaceCurveSource {
  readonly sources: readonly Source[];
  /** The picture's right and up, and the direction towards the eye. None for the axes. */
  readonly basis: readonly string[];
  /** Asks, in place of a contour, for its surface's edge on the sphere of this radius. */
  readonly rim?: string;
}

export interface SpaceCurveRequest {
  readonly subject: SpaceCurveSource;
  readonly bounds: readonly string[];
  readonly epsilon: string;
}

/** Each call's request and reply. */
export interface Calls {
  /** `valued` are the letters that have a value. */
  read: [{ text: string; valued: readonly string[] }, Reading];
  raster: [
    { source: Source; view: readonly string[]; size: readonly number[]; outline: boolean; pixels: boolean },
    Picture,
  ];
  analyze: [{ source: Source; digits?: number }, Analysis];
  landmarks: [{ source: Source; digits?: number }, Landmarks];
  features: [{ source: Source; digits?: number }, Features];
  intersect: [{ pair: [Source, Source]; digits?: number }, Intersection];
  arcs: [{ source: Source; view: readonly string[]; size: readonly number[] }, Arcs];
  /** At the points above `x`, or the singular point with that `index`, or all singular points. */
  branches: [{ source: Source; x?: string; index?: number; terms: number; digits?: number }, Branches];
  spline: [SplineSettings & { source: Source; view: readonly string[] }, Spline];
  nurbs: [Calls["spline"][0], object];
  figure: [Figure, string];
  spaceCurve: [SpaceCurveRequest, SpaceCurve];
  obj: [SpaceCurveRequest, string];
  projectionSingularities: [{ subject: SpaceCurveSource; view: readonly string[] }, ProjectionSingularities];
  /** The curves and points of a surface that rays miss. */
  loneParts: [Omit<SpaceCurveRequest, "subject"> & { subject: Source }, SpaceCurve];
  resultant: [{ pair: [Source, Source]; eliminate: "x" | "y" }, string[]];
  errand: [{ backend: Backend; words: Uint32Array }, Uint32Array];
  surface: [Shot & { rows: [number, number]; backend: Backend }, { rgba: Uint8Array; depth: Float32Array }];
  /** Refuses what cannot be cast. The reply is the radius that the line needs. */
  prepare: [{ source: Source; part?: number; radius: number }, number];
  disc: [{ subject: Subject; side: number }, Uint8Array];
  blowupEquation: [[Source, Source], string];
  jsurf: [string, SurfaceScene];
}

export type Refusal = Pick<ZerosetError, "kind" | "message" | "span">;

/** The reply to a subtask, or the kind of its failure. */
export type Outcome = Uint32Array | Refusal["kind"];

export type Order =
  | { type: "load"; module: WebAssembly.Module; helpers: number }
  | { type: "start"; id: number; request: object; backend?: Backend; previews: boolean; isBackground?: boolean }
  | { type: "answer"; subtask: number; outcome: Outcome }
  | { type: "cancel"; id: number };

export type Report =
  | { type: "loaded" }
  | { type: "progress"; id: number; progress: Progress; preview?: Picture }
  | { type: "subtask"; id: number; subtask: number; request: Calls["errand"][0] }
  | { type: "done"; id: number; reply: unknown; backend?: Backend; memory: number }
  | { type: "refused"; id: number; refusal: Refusal }
  | { type: "dropped"; id: number };

export type Send = (report: Report, transfer?: Transferable[]) => void;
