// What passes between the pool and the core. src/web/request.rs and src/web/reply.rs are the other side.
import type { Progress, ZerosetError } from "../types.js";

export interface Source {
  readonly text: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export interface Reading {
  /** The content of a `<math>` element, made of numerals and names alone. */
  readonly mathml: string;
  readonly parameters: readonly string[];
}

/** In pixel coordinates. */
export interface Outline {
  /** Pairs of coordinates, with a pair of NaNs after each stroke. */
  readonly strokes: Float32Array;
  readonly dots: readonly (readonly [number, number])[];
  readonly wholePlane: boolean;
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

/** Each call's request and reply. */
export interface Calls {
  read: [string, Reading];
  raster: [
    { source: Source; view: readonly string[]; size: readonly number[]; outline: boolean; pixels: boolean },
    Picture,
  ];
  resultant: [{ pair: [Source, Source]; eliminate: "x" | "y" }, string[]];
}

export type Refusal = Pick<ZerosetError, "kind" | "message" | "span">;

export type Order =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "start"; id: number; request: object; previews: boolean }
  | { type: "cancel"; id: number };

export type Report =
  | { type: "loaded" }
  | { type: "progress"; id: number; progress: Progress; preview?: Picture }
  | { type: "done"; id: number; reply: unknown; memory: number }
  | { type: "refused"; id: number; refusal: Refusal }
  | { type: "dropped"; id: number };

export type Send = (report: Report, transfer?: Transferable[]) => void;
