// A text field that shows how its formula was read, or marks the fault in place.
import type { ZerosetError } from "../types.js";
import { h, setText } from "../ui/dom.js";

let nextId = 0;

export class EquationField {
  readonly input: HTMLTextAreaElement;
  readonly element: HTMLElement;
  private mathml = "";
  private marked?: { text: string; error?: ZerosetError };
  /** Lies behind the field with the same text, to carry the mark and to give the field its height. */
  private readonly mirror = h("div", { class: "mirror", "aria-hidden": "true" });
  private readonly math = document.createElementNS("http://www.w3.org/1998/Math/MathML", "math");
  /** It scrolls when the formula is long, so the keyboard must reach it then. */
  private readonly reading = h("div", { class: "reading" }, this.math);
  private readonly message = h("p", { class: "message", id: `zeroset-message-${nextId++}`, role: "status" });

  constructor(label: string, onInput: (text: string) => void) {
    const unassisted = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };
    this.input = h("textarea", { rows: "1", "aria-label": label, "aria-describedby": this.message.id, ...unassisted });
    this.input.addEventListener("input", () => {
      this.showError(undefined);
      onInput(this.input.value);
    });
    this.math.setAttribute("displaystyle", "true");
    const editor = h("div", { class: "editor" }, h("div", {}, this.mirror, this.input));
    this.element = h("div", { class: "field" }, editor, this.reading, this.message);
  }

  setText(text: string): void {
    if (this.input.value === text) return;
    this.input.value = text;
  }

  /** `mathml` comes from the core, which puts only numerals and names into it. */
  showReading(mathml: string): void {
    if (mathml === this.mathml) return;
    this.mathml = mathml;
    this.math.innerHTML = mathml;
    requestAnimationFrame(() => {
      this.reading.tabIndex = this.reading.scrollWidth > this.reading.clientWidth ? 0 : -1;
    });
  }

  showError(error: ZerosetError | undefined): void {
    const text = this.input.value;
    if (this.marked?.text === text && this.marked.error === error) return;
    this.marked = { text, error };
    const [start, end] = error?.span ?? [0, 0];
    this.mirror.replaceChildren(text.slice(0, start), h("mark", {}, text.slice(start, end)), `${text.slice(end)} `);
    this.input.setAttribute("aria-invalid", String(error !== undefined));
    setText(this.message, error?.message ?? "");
  }
}
