// Which parts of a path in space can be seen.
import type { Camera, Triple } from "../library/protocol.js";
import type { Pair } from "../view/pair.js";
import { projection } from "./orbit.js";

export interface DepthMap {
  readonly camera: Camera;
  readonly size: Pair<number>;
  /** Of the nearest opaque surface. */
  readonly depth: Float32Array;
  /** Of the nearest translucent one. */
  readonly translucentDepth?: Float32Array;
}

export type Sight = "clear" | "dimmed" | "hidden";

/** A stretch of one sight. Its points are in pixels, with the view z. */
export interface Run {
  readonly sight: Sight;
  readonly points: Triple[];
}

const STEP_PIXELS = 2;
/** In units of the radius. */
const DEPTH_SLACK = 0.004;

export class Viewer {
  private readonly project: (point: Triple) => Triple;

  /** `size` is that of the picture, which may be finer than the map. */
  constructor(
    private readonly map: DepthMap,
    private readonly size: Pair<number>,
  ) {
    this.project = projection(map.camera, map.size);
  }

  /** `point` is in units of the radius. */
  place(point: Triple): Triple {
    const [x, y, z] = this.project(point);
    return [x * this.size[0], y * this.size[1], z];
  }

  /** In units of the radius, if it is within the clipping ball or box. */
  inside(point: Triple): Triple | undefined {
    const scaled = this.scaled(point);
    return this.isInside(scaled) ? scaled : undefined;
  }

  sightOf(seen: Triple): Sight {
    return this.covers(this.map.depth, seen)
      ? "hidden"
      : this.map.translucentDepth && this.covers(this.map.translucentDepth, seen)
        ? "dimmed"
        : "clear";
  }

  /** The parts of a path, in units of the radius. */
  runs(path: readonly Triple[], isClipped: boolean): Run[] {
    const runs: Run[] = [];
    let run: Run | undefined;
    const visit = (point: Triple): void => {
      if (isClipped && !this.isInside(point)) {
        run = undefined;
        return;
      }
      const seen = this.place(point);
      const sight = this.sightOf(seen);
      run?.points.push(seen);
      if (run?.sight === sight) return;
      run = { sight, points: [seen] };
      runs.push(run);
    };
    const pixels = Math.min(...this.size) / (2 * this.map.camera.extent);
    path.forEach((to, index) => {
      const [x, y, z] = path[index - 1] ?? to;
      const [dx, dy, dz] = [to[0] - x, to[1] - y, to[2] - z];
      const steps = Math.min(Math.ceil((Math.hypot(dx, dy, dz) * pixels) / STEP_PIXELS), 4000) || 1;
      for (let step = 1; step <= steps; step++)
        visit([x + (dx * step) / steps, y + (dy * step) / steps, z + (dz * step) / steps]);
    });
    return runs.filter(({ points }) => points.length > 1);
  }

  scaled([x, y, z]: Triple): Triple {
    const { radius } = this.map.camera;
    return [x / radius, y / radius, z / radius];
  }

  private isInside([x, y, z]: Triple): boolean {
    return (this.map.camera.clip === "ball" ? x * x + y * y + z * z : Math.max(x * x, y * y, z * z)) <= 1.0001;
  }

  /** A point on a surface is before some of the depths around it, however steep that is, so all must lie before it. */
  private covers(depth: Float32Array, [x, y, z]: Triple): boolean {
    const [width, height] = this.map.size;
    const [column, row] = [Math.floor((x / this.size[0]) * width), Math.floor((y / this.size[1]) * height)];
    const limit = (z + DEPTH_SLACK) * this.map.camera.radius;
    for (let k = 0; k < 9; k++) {
      if (!((depth[(row + Math.floor(k / 3) - 1) * width + column + (k % 3) - 1] as number) > limit)) return false;
    }
    return true;
  }
}

export function pathOf(points: readonly Triple[], path: Path2D = new Path2D()): Path2D {
  for (const [index, [x, y]] of points.entries()) index ? path.lineTo(x, y) : path.moveTo(x, y);
  return path;
}
