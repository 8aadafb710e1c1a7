import { cancelled } from "../library/errors.js";
import type { Scene } from "../scene/scene.js";
import { blankCanvas, context2d } from "./dom.js";
import { Reader } from "./items.js";
import type { Palette } from "./palette.js";
import { PlaneView } from "./plane-view.js";
import { SpaceView } from "./space-view.js";
import { combined } from "./status.js";
import type { Services, View } from "./view.js";
import type { Pair } from "./viewport.js";

export interface StillOptions {
  readonly size: Pair<number>;
  readonly palette: Palette;
  /** Scales strokes and labels. */
  readonly density: number;
  readonly signal?: AbortSignal;
}

/** The finished picture of a scene, on a canvas of its own. */
export async function still(
  scene: Scene,
  services: Services,
  { size, palette, density, signal }: StillOptions,
): Promise<HTMLCanvasElement> {
  const reader = new Reader(services.pool);
  let content = reader.content(scene);
  for (; content instanceof Promise; content = reader.content(scene)) await content;
  if (signal?.aborted) throw cancelled();
  const { items, isSpace } = content;
  return new Promise((resolve, reject) => {
    let isDone = false;
    const check = (): void => {
      if (isDone) return;
      const status = combined(items.map((item) => view.statusOf(item)));
      if (status?.state === "working" || (view.isStudying && !signal?.aborted)) return;
      isDone = true;
      if (status && status.state !== "ready") return void reject(status.state === "error" ? status.error : cancelled());
      const canvas = blankCanvas(size);
      view.draw(context2d(canvas), palette, density);
      resolve(canvas);
      view.close();
    };
    const view: View = new (isSpace ? SpaceView : PlaneView)(services, () => queueMicrotask(check));
    signal?.addEventListener("abort", () => view.close());
    view.show(scene, items, size);
    check();
  });
}
