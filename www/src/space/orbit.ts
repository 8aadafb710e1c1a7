// Turning the camera.
import type { Pair } from "../view/pair.js";

function toMatrix(rotation: readonly number[]): DOMMatrix {
  const [a = 1, b = 0, c = 0, d = 0, e = 1, f = 0, g = 0, h = 0, i = 1] = rotation;
  return new DOMMatrix([a, d, g, 0, b, e, h, 0, c, f, i, 0, 0, 0, 0, 1]);
}

/** After a drag by that many half pictures, as if the hand rolled a ball. */
export function rolled(rotation: readonly number[], [right, down]: Pair<number>): readonly number[] {
  if (right === 0 && down === 0) return rotation;
  const m = toMatrix(rotation).rotateAxisAngle(-down, -right, 0, 75 * Math.hypot(right, down));
  return [m.m11, m.m21, m.m31, m.m12, m.m22, m.m32, m.m13, m.m23, m.m33];
}
