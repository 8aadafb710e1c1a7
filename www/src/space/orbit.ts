// Turning the camera, and finding points of space on the screen.
import type { Camera, Triple } from "../library/protocol.js";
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

/** Takes a point, in units of the radius, to its place as a share of the picture's sides, and its view z. */
export function projection(
  { rotation, extent, distance = Infinity }: Camera,
  size: Pair<number>,
): (point: Triple) => Triple {
  const [a = 1, b = 0, c = 0, d = 0, e = 1, f = 0, g = 0, h = 0, i = 1] = rotation;
  const unit = Math.min(...size) / (2 * extent);
  return ([x, y, z]) => {
    const depth = c * x + f * y + i * z;
    const scale = unit / (1 - depth / distance);
    return [
      0.5 + ((a * x + d * y + g * z) * scale) / size[0],
      0.5 - ((b * x + e * y + h * z) * scale) / size[1],
      depth,
    ];
  };
}
