import { h } from "../plot/dom.js";
import type { Palette } from "../plot/palette.js";
import { still } from "../plot/still.js";
import type { Services } from "../plot/view.js";
import type { Scene } from "../scene/scene.js";
import { openDialog } from "./dialog.js";
import { GALLERY } from "./examples.js";

const THUMBNAIL = [360, 260] as const;

/** Thumbnails are plotted like anything else, one by one, when they come into view. */
export function openGallery(services: Services, palette: Palette, choose: (scene: Scene) => void): void {
  const [closing, scenes] = [new AbortController(), new Map<Element, Scene>()];
  // Numbers would be too small to read.
  const options = { size: THUMBNAIL, palette: { ...palette, labels: undefined }, density: 1.3, signal: closing.signal };
  let queue = Promise.resolve();
  const draw = async (frame: Element): Promise<void> => {
    if (!closing.signal.aborted)
      frame.append(await still({ ...(scenes.get(frame) as Scene), markers: [] }, services, options).catch(() => ""));
  };
  const sight = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      sight.unobserve(target);
      queue = queue.then(() => draw(target));
    }
  });
  const sections = Object.entries(GALLERY).map(([heading, examples]) => {
    const cards = examples.map(({ title, note, scene }) => {
      const frame = h("span", { class: "thumbnail", "aria-hidden": "true" });
      const card = h("button", { type: "button" }, frame, h("strong", {}, title), h("span", {}, note));
      card.addEventListener("click", () => {
        dialog.close();
        choose(scene);
      });
      scenes.set(frame, scene);
      sight.observe(frame);
      return card;
    });
    return h("section", {}, h("h3", {}, heading), h("div", { class: "cards" }, ...cards));
  });
  const dialog = openDialog("Gallery", ...sections);
  dialog.className = "wide";
  dialog.addEventListener("close", () => {
    closing.abort();
    sight.disconnect();
  });
}
