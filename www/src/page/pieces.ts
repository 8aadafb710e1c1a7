// The inspector's part on rational pieces.
import type { SplineSettings } from "../library/protocol.js";
import type { PlaneView } from "../plane/plane-view.js";
import { h, setText } from "../ui/dom.js";
import type { Item } from "../view/items.js";
import { counted } from "../view/plural.js";
import { pending } from "./controls.js";
import { SplineFields } from "./spline-fields.js";

export class Pieces {
  private readonly box = h("input", { type: "checkbox" });
  private readonly fields = new SplineFields();
  private readonly outcome = h("p", { class: "pieces" });
  readonly element = h(
    "div",
    {},
    h("p", {}, h("label", {}, this.box, "Show rational pieces")),
    this.fields.element,
    this.outcome,
  );
  private settings?: SplineSettings;

  constructor(onChange: () => void) {
    this.element.addEventListener("input", () => {
      this.settings = this.box.checked ? this.fields.settings : undefined;
      onChange();
    });
  }

  show(plane: PlaneView, items: readonly Item[]): void {
    plane.approximate(this.settings);
    this.fields.element.hidden = this.outcome.hidden = !this.settings;
    const lines = items.flatMap((item) => {
      const fitting = plane.splineOf(item)?.fitting;
      const result =
        fitting && (pending(fitting) || `${counted(fitting.answer?.pieces.length ?? 0, "piece")} in view.`);
      return result ? [`Equation ${item.index + 1}: ${result}`] : [];
    });
    setText(this.outcome, lines.join("\n"));
  }
}
