// The types of the public interface. They import nothing, so that the package can ship them as they are.

/** A number, or exact text such as `"-1/3"` or `"1e-300"`. A number stands for its shortest decimal: 0.1 is 1/10. */
export type Exact = number | bigint | string;

/** xmin, xmax, ymin, ymax. */
export type View = readonly [Exact, Exact, Exact, Exact];

export type Backend = "cpu" | "gpu";

export type ErrorKind =
  "syntax" | "unsupported" | "undefined" | "limit" | "argument" | "cancelled" | "unavailable" | "internal";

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

export interface RasterOptions extends Options {
  readonly view: View;
  readonly width: number;
  readonly height: number;
}

export interface Raster {
  /** A byte a pixel, top row first: nonzero if and only if the curve meets the closed pixel. */
  readonly pixels: Uint8Array;
  /** False if an irrational constant was approximated, so that the pixels are those of a nearby curve. */
  readonly exact: boolean;
}

export interface ResultantOptions extends Options {
  /** By default `"y"`. */
  readonly eliminate?: "x" | "y";
  /** By default `"auto"`. `"gpu"` rejects with the kind `unavailable` where there is none. */
  readonly backend?: Backend | "auto";
}

export interface Resultant {
  /** From the constant term up; empty for zero. */
  readonly coefficients: bigint[];
  /** The one that ran. */
  readonly backend: Backend;
}
