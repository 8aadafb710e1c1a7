import { bounds, choice, size, source } from "./library/arguments.js";
import { refusal } from "./library/errors.js";
import { pool } from "./library/shared-pool.js";
import type { Raster, RasterOptions, Resultant, ResultantOptions } from "./types.js";

export type * from "./types.js";

/** The pixels that a plane curve meets. What is learned about a curve speeds up its next view. */
export async function raster(equation: string, options: RasterOptions): Promise<Raster> {
  const request = {
    source: source(equation, options),
    view: bounds(options?.view, "view", 4),
    size: size(options),
    outline: false,
    pixels: true,
  };
  const { pixels, exact } = await pool.run("raster", request, options);
  return { pixels: pixels as Uint8Array, exact };
}

/** Sylvester's determinant of two polynomials in x and y. Each is first multiplied by its common denominator. */
export async function resultant(f: string, g: string, options: ResultantOptions = {}): Promise<Resultant> {
  const eliminate = choice(options?.eliminate, "eliminate", ["y", "x"]);
  if (choice(options?.backend, "backend", ["auto", "cpu", "gpu"]) === "gpu") {
    throw refusal("unavailable", "Resultants run on the CPU only.");
  }
  const digits = await pool.run("resultant", { pair: [source(f, options), source(g, options)], eliminate }, options);
  const coefficients = digits.map((hex) => (hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`)));
  return { coefficients, backend: "cpu" };
}
