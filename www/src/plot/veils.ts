// Casts opaque surfaces together and translucent ones apart, and lays them over each other by depth.
import { Caster, type CastOptions } from "../library/caster.js";
import type { Pool } from "../library/pool.js";
import type { Shot, Subject } from "../library/protocol.js";
import type { Surface } from "../types.js";

const OPACITY = 0.36;

export interface VeiledShot extends Shot {
  readonly veils: readonly Subject[];
}

export interface VeiledPicture extends Surface {
  /** The depth of the nearest translucent surface. */
  readonly veil?: Float32Array;
}

export class VeilCaster {
  /** One for each layer, since each learns the speed of its formulas. */
  private readonly casters: Caster[] = [];

  constructor(private readonly pool: Pool) {}

  get isGpuLost(): boolean {
    return this.casters.some((caster) => caster.isGpuLost);
  }

  async cast({ veils, ...shot }: VeiledShot, options: CastOptions): Promise<VeiledPicture> {
    const cast = (subjects: readonly Subject[], layer: number, onBand?: CastOptions["onBand"]): Promise<Surface> => {
      this.casters[layer] ??= new Caster(this.pool);
      return this.casters[layer].cast({ ...shot, subjects }, { ...options, onBand }, true);
    };
    if (veils.length === 0) return cast(shot.subjects, 0, options.onBand);
    const layers: Surface[] = [];
    for (const [index, veil] of veils.entries()) layers.push(await cast([veil], index + 1));
    const picture = overlaid(shot.subjects.length > 0 ? await cast(shot.subjects, 0) : undefined, layers);
    options.onBand?.(picture, 0, shot.size[1]);
    return picture;
  }
}

function overlaid(opaque: Surface | undefined, layers: readonly Surface[]): VeiledPicture {
  const first = layers[0] as Surface;
  const blank = (): Float32Array => new Float32Array(first.depth.length).fill(Number.NaN);
  const { rgba = new Uint8ClampedArray(first.rgba.length), depth = blank() } = opaque ?? {};
  const [veil, order] = [blank(), [...layers]];
  for (let pixel = 0; pixel < depth.length; pixel++) {
    // Neighbouring pixels mostly have the same order, so one pass of swaps keeps it up to date.
    for (let k = 1; k < order.length; k++) {
      const [a, b] = [order[k - 1] as Surface, order[k] as Surface];
      if ((a.depth[pixel] as number) > (b.depth[pixel] as number)) order.splice(k - 1, 2, b, a);
    }
    for (const layer of order) {
      const [z, share] = [layer.depth[pixel] as number, (OPACITY * (layer.rgba[4 * pixel + 3] as number)) / 255];
      if (share === 0 || z < (depth[pixel] as number)) continue;
      const kept = ((1 - share) * (rgba[4 * pixel + 3] as number)) / 255;
      for (let i = 4 * pixel; i < 4 * pixel + 3; i++) {
        rgba[i] = (share * (layer.rgba[i] as number) + kept * (rgba[i] as number)) / (share + kept);
      }
      rgba[4 * pixel + 3] = 255 * (share + kept);
      if (!Number.isNaN(z)) veil[pixel] = z;
    }
  }
  return { ...first, rgba, depth, veil };
}
