// The direction from which a line's projection is taken.

import { approximate } from "../library/arguments.js";
import type { Camera, SpaceCurveSource, Triple } from "../library/protocol.js";
import { cameraAxis, cameraDirection } from "../scene/direction.js";
import type { Scene } from "../scene/scene.js";
import type { Item } from "../view/items.js";

function cross([a, b, c]: Triple, [x, y, z]: Triple): Triple {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

function normalised([x, y, z]: Triple): Triple {
  const length = Math.hypot(x, y, z) || 1;
  return [x / length, y / length, z / length];
}

/** A curve in the coordinates of its projection, and the camera that sees it so. */
export interface SightLine {
  readonly curve: SpaceCurveSource;
  /** With parallel rays along that direction. */
  readonly camera: Camera;
}

/** The direction is exact. The picture's own axes are rounded, which skews it by far less than a pixel. */
export function sightLine({ line, source }: Item, space: Scene["space"]): SightLine {
  const parts = (line.direction ?? cameraDirection(space)).trim().split(/[\s,;]+/);
  const direction = parts.length === 3 ? parts : ["0", "0", "0"];
  const back = normalised(direction.map((part) => approximate(part) || 0) as unknown as Triple);
  const upright: Triple = back[0] === 0 && back[1] === 0 ? [0, 1, 0] : [0, 0, 1];
  const hint = line.direction === undefined ? cameraAxis(space, "up") : upright;
  const right = normalised(cross(hint, back));
  const up = cross(back, right);
  const rotation = [0, 1, 2].flatMap((axis) => [right[axis], up[axis], back[axis]]) as number[];
  return {
    curve: { sources: [source], basis: [...[...right, ...up].map((entry) => entry.toFixed(4)), ...direction] },
    camera: { rotation, radius: space.radius, extent: space.clip === "box" ? 1.8 : 1.08, clip: space.clip },
  };
}
