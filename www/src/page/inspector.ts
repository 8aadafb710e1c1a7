// Lists what is known of the curves, and acts on their points and arcs.

import type { Plot } from "../plot/plot.js";
import { MARKERS, type Marker } from "../scene/scene.js";
import type { Store } from "../scene/store.js";
import { h } from "../ui/dom.js";
import { Findings } from "./findings.js";
import { Pieces } from "./pieces.js";

const MARKER_NAMES: Readonly<Record<Marker, string>> = {
  singular: "Singular points",
  intersections: "Intersections",
  extremes: "Extreme points",
  intercepts: "Intercepts",
};
const MOST_DIGITS = 10_000;

export class Inspector {
  readonly element: HTMLDetailsElement;
  private readonly digits = h("input", { type: "number", min: "0", max: String(MOST_DIGITS), value: "6" });
  private readonly abscissa = h("input", { size: "6", placeholder: "1/2", spellcheck: "false" });
  private readonly boxes: HTMLInputElement[];
  private readonly findings = h("div");
  private readonly pieces = new Pieces(() => this.show());
  /** What the findings were built from. */
  private shown: readonly unknown[] = [];

  constructor(
    private readonly store: Store,
    private readonly plot: Plot,
  ) {
    this.boxes = MARKERS.map(() => h("input", { type: "checkbox" }));
    const labels = MARKERS.map((marker, k) => h("label", {}, this.boxes[k], MARKER_NAMES[marker]));
    const choices = h("p", {}, ...labels);
    choices.addEventListener("change", () => store.edit({ markers: MARKERS.filter((_, k) => this.boxes[k]?.checked) }));
    const precision = h(
      "p",
      {},
      h("label", {}, "Decimal places", this.digits),
      h("label", {}, "Series at x =", this.abscissa),
    );
    this.element = h(
      "details",
      { class: "inspector" },
      h("summary", {}, "Inspector"),
      choices,
      precision,
      this.pieces.element,
      this.findings,
    );
    this.element.addEventListener("toggle", () => this.show());
    precision.addEventListener("input", () => this.show());
    plot.subscribe(() => this.show());
  }

  private show(): void {
    const { plane, content } = this.plot;
    const { scene } = this.store;
    const digits = Math.min(Math.max(Math.round(this.digits.valueAsNumber || 0), 0), MOST_DIGITS);
    this.element.hidden = !plane;
    // Choosing an arc on the canvas opens the place where it can be acted on.
    if (plane?.selected && !this.shown.includes(plane.selected)) this.element.open = true;
    plane?.inspect(this.element.open ? digits : undefined, this.element.open ? this.abscissa.value : undefined);
    for (const [k, box] of this.boxes.entries()) box.checked = scene.markers.includes(MARKERS[k] as Marker);
    if (plane) this.pieces.show(plane, content.items);
    if (!plane || !this.element.open) return;
    const findings = new Findings(this.store, plane, content.items, digits);
    const inputs = findings.inputs();
    if (inputs.length === this.shown.length && inputs.every((part, k) => part === this.shown[k])) return;
    this.shown = inputs;
    const focused = this.findings.contains(document.activeElement)
      ? (document.activeElement as HTMLElement).dataset.key
      : undefined;
    this.findings.replaceChildren(...findings.sections());
    [...this.findings.querySelectorAll<HTMLElement>("[data-key]")]
      .find((control) => control.dataset.key === focused)
      ?.focus();
  }
}
