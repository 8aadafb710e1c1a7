// Derives Challenge 16 of Stussak's thesis: the (a, b) for which x^6 + a y^3 = y and y^6 + b x^3 = x have a double root.
//
// With u = a y^2 and v = b x^2, the Jacobian vanishes where 36 (1 - u)(1 - v) = (3u - 1)(3v - 1), that is, where
// v = (35 - 33u) / (33 - 27u). There p = b^6 / a is v^6 / (u (1 - u)^2), and q = a^6 / b is u^6 / (v (1 - v)^2).
// Eliminating u leaves a polynomial in p and q. Run this file to print it, with x for a and y for b.
import { fileURLToPath } from "node:url";
import { resultant } from "../dist/zeroset.js";

/** @type {(a: bigint, b: bigint) => bigint} */
const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

export async function discriminant() {
  // y stands for u. The resultant has degree 9 in p, so x and x^10 can stand for p and q.
  const { coefficients } = await resultant(
    "x y (1 - y)^2 (33 - 27y)^6 - (35 - 33y)^6",
    "x^10 (35 - 33y)(6y - 2)^2 - y^6 (33 - 27y)^3",
  );
  const content = coefficients.reduce((all, c) => gcd(all, c < 0n ? -c : c), 0n);
  const terms = coefficients.flatMap((c, k) => {
    const [p, q] = [k % 10, Math.floor(k / 10)];
    return c === 0n ? [] : [{ coefficient: c / content, x: 6 * q - p, y: 6 * p - q }];
  });
  const [x0, y0] = [Math.min(...terms.map(({ x }) => x)), Math.min(...terms.map(({ y }) => y))];
  /** @type {(name: string, exponent: number) => string} */
  const power = (name, exponent) => (exponent > 0 ? ` ${name}^${exponent}` : "");
  return terms
    .map(({ coefficient, x, y }) => `${coefficient}${power("x", x - x0)}${power("y", y - y0)}`)
    .join(" + ")
    .replaceAll("+ -", "- ");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await discriminant());
