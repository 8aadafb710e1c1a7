import type { Analysis, Arcs, ArcsOptions, BlowupOptions, Branches, BranchesOptions, Intersection, PointOptions, ProjectionOptions, ProjectionSingularities, Raster, RasterOptions, Resultant, ResultantOptions, SpaceCurve, SpaceCurveOptions, Spline, SplineOptions, Surface, SurfaceOptions } from "./types.js";
export type * from "./types.js";
/** The pixels that a plane curve meets. What is learned about a curve speeds up its next view. */
export declare function raster(equation: string, options: RasterOptions): Promise<Raster>;
/** Sylvester's determinant of two polynomials in x and y. Each is first multiplied by its common denominator. */
export declare function resultant(f: string, g: string, options?: ResultantOptions): Promise<Resultant>;
/** The singular points and the topology of a plane curve. */
export declare function analyze(equation: string, options?: PointOptions): Promise<Analysis>;
/** The real points that two plane curves share, with their multiplicities. */
export declare function intersect(f: string, g: string, options?: PointOptions): Promise<Intersection>;
/** Each arc of a plane curve on its own, as polylines. */
export declare function arcs(equation: string, options: ArcsOptions): Promise<Arcs>;
/** The real branches of a plane curve at its singular points, or at its points above `x`, as series. */
export declare function branches(equation: string, options?: BranchesOptions): Promise<Branches>;
/** A few rational pieces that stay within `epsilon` of a plane curve. */
export declare function spline(equation: string, options: SplineOptions): Promise<Spline>;
/** The curve in which two surfaces meet, or that n - 1 equations give in n variables, as polylines in x, y and z. */
export declare function spaceCurve(equations: string | readonly string[], options: SpaceCurveOptions): Promise<SpaceCurve>;
/** The nodes and cusps of the projection along z of two equations' curve, or of one equation's contour. */
export declare function projectionSingularities(equations: string | readonly string[], options: ProjectionOptions): Promise<ProjectionSingularities>;
/** An orthographic picture of an equation in x, y and z, or of `blowup(f, g)`, with one ray a pixel. */
export declare function surface(equation: string, options: SurfaceOptions): Promise<Surface>;
/** The polynomial in x, y and z that vanishes on the toroidal blowup of f(u, v) = g(u, v) = 0. Other letters stay. */
export declare function blowupEquation(f: string, g: string, options?: BlowupOptions): Promise<string>;
