// Dense random pairs, of the shapes that Stussak's chapter 6 and this project's benchmarks use.

export interface Case {
  /** The degrees in x and y, and the bits of a coefficient. */
  readonly name: string;
  readonly f: string;
  readonly g: string;
}

const SHAPES = [
  [5, 20, 24],
  [5, 40, 24],
  [20, 20, 32],
  [30, 30, 16],
  [10, 25, 300],
  [3, 85, 80],
] as const;

export function denseCases(): Case[] {
  let state = 1n;
  const random = (bits: number): bigint => {
    let value = 0n;
    for (let filled = 0; filled <= bits; filled += 32) {
      state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
      value = (value << 32n) | (state >> 32n);
    }
    return BigInt.asIntN(bits + 1, value);
  };
  return SHAPES.map(([m, n, bits]) => {
    const term = (_: unknown, k: number): string => `${random(bits)}*x^${k % (m + 1)}*y^${Math.floor(k / (m + 1))}`;
    const polynomial = (): string => Array.from({ length: (m + 1) * (n + 1) }, term).join(" + ");
    return { name: `${m}, ${n}, ${bits}`, f: polynomial(), g: polynomial() };
  });
}
