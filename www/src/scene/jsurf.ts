import { approximate } from "../library/arguments.js";
import type { SurfaceScene } from "../library/protocol.js";
import { toHex } from "./colours.js";
import { readScene } from "./document.js";
import { EMPTY, type Scene } from "./scene.js";

/** SURFER's sliders run from 0 to 1. */
export function fromJsurf({ equation, parameters, look, camera, lights, background }: SurfaceScene): Scene {
  const slider = (value: string): object => ({
    value,
    min: String(Math.min(0, Math.floor(approximate(value)))),
    max: String(Math.max(1, Math.ceil(approximate(value)))),
  });
  return readScene({
    ...EMPTY,
    lines: [{ text: equation, colour: toHex(look.materials[0].colour), materials: look.materials }],
    parameters: Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, slider(value)])),
    space: { ...camera, axes: false, lights, background: toHex(background) },
  });
}
