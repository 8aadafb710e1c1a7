// A plot in words, for those who cannot see it.
import { wording } from "./badge.js";
import type { Content } from "./items.js";
import type { Status } from "./status.js";

const LONGEST_FORMULA = 200;

export function describe({ items, sliders, isSpace }: Content, statuses: readonly Status[], caption: string): string {
  const lines = items.map(({ kind, source: { text } }, k) => {
    const noun = isSpace && kind === "curve" ? "cylinder" : kind;
    const formula = text.length > LONGEST_FORMULA ? `${text.slice(0, LONGEST_FORMULA)} and so on` : text;
    return `The ${noun} ${formula}: ${statuses[k] ? wording(statuses[k])[0].toLowerCase() : ""}.`;
  });
  const values = [...sliders].map(([name, { value }]) => `${name} = ${value}.`);
  const view = isSpace ? `Space, within ${caption}.` : `The plane, around ${caption}.`;
  return [view, ...(lines.length > 0 ? lines : ["Nothing is plotted."]), ...values].join(" ");
}
