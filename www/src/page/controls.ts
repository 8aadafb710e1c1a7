// Small parts that the inspector's sections share.
import { statusText } from "../plot/badge.js";
import { button } from "../ui/dom.js";
import type { Query } from "../view/query.js";

/** `key` lets focus return to the control's successor. */
export function chip(key: string, label: string, text: string, onClick: () => void): HTMLButtonElement {
  const element = button(label, text, onClick);
  element.className = "chip";
  element.dataset.key = key;
  return element;
}

/** A line on why there is no answer yet, or none that is up to date. */
export function pending({ isWorking, progress, error }: Query<unknown>): string {
  return error?.message ?? (isWorking ? statusText({ state: "working", progress })[0] : "");
}
