// A plot in words, for those who cannot see it.

import { type Content, isSpaceCurve } from "../view/items.js";
import type { View } from "../view/view.js";
import { statusText } from "./badge.js";

const LONGEST_FORMULA = 200;

export function describe({ items, sliders, isSpace }: Content, view: View): string {
  const lines = items.map((item) => {
    const [kind, text] = [item.kind, item.source.text];
    const noun = isSpace && kind === "curve" ? "cylinder" : isSpaceCurve(item) ? "space curve" : kind;
    const formula = text.length > LONGEST_FORMULA ? `${text.slice(0, LONGEST_FORMULA)} and so on` : text;
    return `The ${noun} ${formula}: ${statusText(view.statusOf(item))[0].toLowerCase()}. ${view.factsOf?.(item) ?? ""}`.trim();
  });
  const values = [...sliders].map(([name, { value }]) => `${name} = ${value}.`);
  const place = isSpace ? `Space, within ${view.caption}.` : `The plane, around ${view.caption}.`;
  return [place, ...(lines.length > 0 ? lines : ["Nothing is plotted."]), ...values].join(" ");
}
