// What the widget shows in its shadow root.

import { LineList } from "../editor/line-list.js";
import { Sliders } from "../editor/sliders.js";
import { titleField } from "../editor/title-field.js";
import type { Pool } from "../library/pool.js";
import type { Plot } from "../plot/plot.js";
import type { Store } from "../scene/store.js";
import type { ZerosetError } from "../types.js";
import { h, setChildren, setText } from "../ui/dom.js";
import { DARK, LIGHT } from "../view/palette.js";
import { keepKeys } from "./keys.js";
import { Prose } from "./prose.js";

/** Characters of a faulty line. */
const QUOTED = 60;

interface Condition {
  readonly isReady: boolean;
  readonly error?: ZerosetError;
  /** Whether the error is that of one line, and not of the markup. */
  readonly isInLine: boolean;
  /** Why the element's content cannot be read. */
  readonly damage?: ZerosetError;
}

/** The plot, its controls, a notice of any fault, and the fallback for browsers without WebAssembly. */
export class Body {
  readonly element: HTMLElement;
  readonly sliders: Sliders;
  private readonly prose: Prose;
  private readonly title: HTMLElement;
  private editor?: LineList;
  private readonly controls = h("div", { class: "controls" });
  private readonly notice = h("p", { class: "notice", role: "status", hidden: "" });
  private readonly formulas = h("p", { class: "formulas" });
  private readonly slot = h("slot");
  private readonly alt = h("div", { class: "alt" });
  private readonly fallback = h("div", { class: "fallback", hidden: "" }, this.alt, this.slot);
  private readonly root: HTMLElement;

  constructor(
    private readonly store: Store,
    private readonly plot: Plot,
    private readonly pool: Pool,
  ) {
    this.sliders = new Sliders(store, plot, pool);
    this.prose = new Prose(store);
    this.title = titleField(store);
    const { heading, notes } = this.prose;
    this.root = h(
      "div",
      { class: "zeroset" },
      this.title,
      heading,
      plot.element,
      this.fallback,
      this.formulas,
      this.notice,
      notes,
      this.controls,
    );
    // The empty title keeps that of the host from showing as a tooltip all over the plot.
    this.element = h("div", { class: "reset", title: "" }, this.root);
    this.setActive(false);
    this.root.addEventListener("focusin", () => this.setActive(true));
    this.root.addEventListener("focusout", () => this.setActive(false));
    this.root.addEventListener("click", () => this.setActive(true));
    this.root.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !plot.isActive) return;
      // Only the keys after this one are for the page.
      event.stopPropagation();
      this.setActive(false);
    });
    this.root.addEventListener("keyup", ({ key, target }) => {
      if (key === "Escape" && !plot.isActive) (target as HTMLElement).blur();
    });
    keepKeys(this.element);
    // Slides would take a finger that pans, or moves a slider or a point, for a swipe.
    const keepFinger = (event: Event): void => {
      const isUsed = plot.isActive || (event.target as Element).matches("input, .handle");
      if (isUsed && (event as PointerEvent).pointerType !== "mouse") event.stopPropagation();
    };
    for (const type of ["pointermove", "touchmove"]) this.root.addEventListener(type, keepFinger, { passive: true });
    store.subscribe(() =>
      setText(this.formulas, store.scene.lines.flatMap((line) => (line.isNote ? [] : line.text)).join("\n")),
    );
  }

  showTheme(isDark: boolean): void {
    this.root.dataset.theme = isDark ? "dark" : "light";
    this.plot.setPalette(isDark ? DARK : LIGHT);
  }

  showAlt(alt: string): void {
    setText(this.alt, alt);
    this.plot.setAlt(alt);
  }

  showControls(kind: string | null): void {
    if (kind === "editor") this.editor ??= new LineList(this.store, this.plot, this.sliders, this.pool);
    this.sliders.setLinesShown(kind === "editor");
    this.title.hidden = kind !== "editor";
    this.prose.heading.hidden = this.prose.notes.hidden = kind === "editor";
    const editor = kind === "editor" && this.editor ? [this.editor.element] : [];
    setChildren(this.controls, kind === "none" ? [] : [...editor, this.sliders.element]);
  }

  showCondition({ isReady, error, isInLine, damage }: Condition): void {
    const lacksWasm = error?.kind === "unavailable";
    const isMarkedInPlace = Boolean(this.editor?.element.parentNode) && isInLine && !lacksWasm;
    const isUnreadable = error !== undefined && error === damage;
    setText(this.notice, error ? (isInLine && !lacksWasm ? this.lineWith(error) : "") + error.message : "");
    this.notice.hidden = !error || isMarkedInPlace;
    this.fallback.hidden = !lacksWasm;
    this.plot.element.hidden = this.controls.hidden = lacksWasm || isUnreadable;
    this.root.classList.toggle("ready", isReady);
    this.element.classList.toggle("unreadable", isUnreadable);
    // Damaged content may hold the rest of the page, so it shows after the box, in the page's own styles.
    const isOutside = this.slot.parentNode !== this.fallback;
    if (damage && !isOutside) this.element.after(this.slot);
    if (!damage && isOutside) this.fallback.append(this.slot);
  }

  /** Words that name it, where there are several. */
  private lineWith(error: ZerosetError): string {
    const { lines } = this.store.scene;
    const text = lines.length > 1 && lines.find((_, index) => this.plot.errorOf(index) === error)?.text;
    return text ? `In “${text.length > QUOTED ? `${text.slice(0, QUOTED)}…` : text}”: ` : "";
  }

  private setActive(isActive: boolean): void {
    this.plot.isActive = isActive;
    this.root.classList.toggle("active", isActive);
  }
}
