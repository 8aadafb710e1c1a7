// Checks what callers pass, since plain JavaScript may pass anything.
import type { Options } from "../types.js";
import { refusal } from "./errors.js";
import type { Source } from "./protocol.js";

export function exact(value: unknown, name: string): string {
  if (typeof value === "string" || typeof value === "bigint" || Number.isFinite(value)) return String(value);
  throw refusal("argument", `${name} must be a finite number, or text such as "-1/3".`);
}

export function source(text: unknown, options: Options | undefined): Source {
  if (typeof text !== "string") throw refusal("argument", "The equation must be a string.");
  const values = Object.entries(options?.parameters ?? {});
  return {
    text,
    parameters: Object.fromEntries(values.map(([name, value]) => [name, exact(value, `The parameter ${name}`)])),
  };
}

export function bounds(values: unknown, name: string, count: number): string[] {
  if (!Array.isArray(values) || values.length !== count) {
    throw refusal("argument", `${name} must be an array of ${count} bounds: xmin, xmax, ymin, and so on.`);
  }
  return Array.from(values, (value) => exact(value, `Each bound of ${name}`));
}

export function size({ width, height }: { width: number; height: number }): [number, number] {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw refusal("argument", "width and height must be whole numbers of at least 1.");
  }
  if (Math.max(width, height) >= 2 ** 31) throw refusal("limit", "The limit is 8192 x 8192 pixels.");
  return [width, height];
}

/** The first of `allowed` is the default. */
export function choice<const T extends string>(value: unknown, name: string, allowed: readonly T[]): T {
  const chosen = allowed.find((option) => option === (value ?? allowed[0]));
  if (chosen === undefined) throw refusal("argument", `${name} must be one of "${allowed.join('", "')}".`);
  return chosen;
}
