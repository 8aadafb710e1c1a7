/** One value for each axis: x and y, or width and height. */
export type Pair<T> = readonly [T, T];

export function both<T>(make: (axis: 0 | 1) => T): Pair<T> {
  return [make(0), make(1)];
}
