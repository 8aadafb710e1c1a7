// Small parts that the inspector's sections share.
import { wording } from "../plot/badge.js";
import { button } from "../plot/dom.js";
import type { Inquiry } from "../plot/inquiry.js";

/** `key` lets focus return to the control's successor. */
export function chip(key: string, label: string, text: string, onClick: () => void): HTMLButtonElement {
  const element = button(label, text, onClick);
  element.className = "chip";
  element.dataset.key = key;
  return element;
}

/** A line on why there is no answer yet, or none that is up to date. */
export function pending({ isWorking, progress, error }: Inquiry<unknown>): string {
  return error?.message ?? (isWorking ? wording({ state: "working", progress })[0] : "");
}
