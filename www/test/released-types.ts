// Checked by tsc: the package's types keep the names, fields and readonly marks of those in released/, which are
// the declarations of version 0.1.0. Fields may be added.
import type * as Now from "../src/zeroset.js";
import type * as Released from "./released/zeroset.js";

type Opaque = string | number | bigint | boolean | null | undefined | ArrayBufferView | AbortSignal | CallableFunction;

/** `T` spelt out, without the fields that `Model` lacks. */
type Restricted<T, Model> = T extends Opaque
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: Restricted<T[K], Model extends readonly (infer Element)[] ? Element : never> }
    : { [K in keyof T as K extends keyof Model ? K : never]: Restricted<T[K], NonNullable<Model[K & keyof Model]>> };

/** Unlike assignability, identity tells a readonly field from another. */
type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Keeps<New, Old> = Identical<Restricted<New, Old>, Restricted<Old, Old>>;

type Assert<_ extends true> = never;
type Deny<_ extends false> = never;

export type TheCheckItself = [
  Assert<Keeps<{ readonly a: readonly { b: 1; added: 2 }[] }, { readonly a: readonly { b: 1 }[] }>>,
  Deny<Keeps<{ a: { b: 1 }[] }, { a: { readonly b: 1 }[] }>>,
  Deny<Keeps<{ a: [1, 2] }, { a: readonly [1, 2] }>>,
  Deny<Keeps<{ a: { b: 1 } }, { a: { b: 1; c: 2 } }>>,
  Deny<Keeps<{ a: { b: 1 | null } }, { a: { b: 1 } }>>,
];

export type Functions = Assert<typeof Now extends typeof Released ? true : false>;

export type Types = [
  Assert<Keeps<Now.Exact, Released.Exact>>,
  Assert<Keeps<Now.View, Released.View>>,
  Assert<Keeps<Now.Backend, Released.Backend>>,
  Assert<Keeps<Now.ErrorKind, Released.ErrorKind>>,
  Assert<Keeps<Now.ZerosetError, Released.ZerosetError>>,
  Assert<Keeps<Now.Progress, Released.Progress>>,
  Assert<Keeps<Now.Options, Released.Options>>,
  Assert<Keeps<Now.BackendOptions, Released.BackendOptions>>,
  Assert<Keeps<Now.RasterOptions, Released.RasterOptions>>,
  Assert<Keeps<Now.Raster, Released.Raster>>,
  Assert<Keeps<Now.ResultantOptions, Released.ResultantOptions>>,
  Assert<Keeps<Now.Resultant, Released.Resultant>>,
  Assert<Keeps<Now.SurfaceOptions, Released.SurfaceOptions>>,
  Assert<Keeps<Now.Surface, Released.Surface>>,
  Assert<Keeps<Now.BlowupOptions, Released.BlowupOptions>>,
  Assert<Keeps<Now.PointOptions, Released.PointOptions>>,
  Assert<Keeps<Now.Place, Released.Place>>,
  Assert<Keeps<Now.CriticalPoint, Released.CriticalPoint>>,
  Assert<Keeps<Now.Arc, Released.Arc>>,
  Assert<Keeps<Now.Analysis, Released.Analysis>>,
  Assert<Keeps<Now.Intersection, Released.Intersection>>,
  Assert<Keeps<Now.ArcsOptions, Released.ArcsOptions>>,
  Assert<Keeps<Now.Arcs, Released.Arcs>>,
  Assert<Keeps<Now.BranchesOptions, Released.BranchesOptions>>,
  Assert<Keeps<Now.Term, Released.Term>>,
  Assert<Keeps<Now.Branch, Released.Branch>>,
  Assert<Keeps<Now.Germ, Released.Germ>>,
  Assert<Keeps<Now.Branches, Released.Branches>>,
  Assert<Keeps<Now.SplineOptions, Released.SplineOptions>>,
  Assert<Keeps<Now.Piece, Released.Piece>>,
  Assert<Keeps<Now.SpacePoint, Released.SpacePoint>>,
  Assert<Keeps<Now.SpaceCurveOptions, Released.SpaceCurveOptions>>,
  Assert<Keeps<Now.SpaceCurve, Released.SpaceCurve>>,
  Assert<Keeps<Now.ProjectionOptions, Released.ProjectionOptions>>,
  Assert<Keeps<Now.Box, Released.Box>>,
  Assert<Keeps<Now.ProjectionSingularity, Released.ProjectionSingularity>>,
  Assert<Keeps<Now.UndecidedBox, Released.UndecidedBox>>,
  Assert<Keeps<Now.ProjectionSingularities, Released.ProjectionSingularities>>,
  Assert<Keeps<Now.Spline, Released.Spline>>,
];
