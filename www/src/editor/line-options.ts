// The controls under an equation that only some kinds have.
import { type Camera, type Reading, TEXTURES } from "../library/protocol.js";
import { cameraDirection } from "../scene/direction.js";
import type { Line } from "../scene/scene.js";
import { h, setValue } from "../ui/dom.js";

const TEXTURE_NAMES = ["Stripes of f : g", "Rings", "Stripes of u", "Stripes of v", "Checkerboard"];

export class LineOptions {
  readonly element: HTMLElement;
  private readonly texture: HTMLSelectElement;
  private readonly surfaces = h("input", { type: "checkbox" });
  private readonly surfacesRow = h("label", {}, this.surfaces, "Surfaces");
  private readonly projection = h("input", { type: "checkbox" });
  private readonly projectionRow = h("label", {}, this.projection, "Projection");
  private readonly follows = h("input", { type: "checkbox" });
  private readonly direction: HTMLInputElement;
  private readonly directionRow: HTMLElement;
  private kind?: Reading["kind"];

  /** `name` is that of the line. `change` also takes the name of a burst of edits. */
  constructor(name: string, change: (changes: Partial<Line>, burst?: string) => void, camera: () => Camera) {
    const choices = TEXTURES.map((value, k) => h("option", { value }, TEXTURE_NAMES[k]));
    this.texture = h("select", { "aria-label": `Texture of ${name}` }, ...choices);
    this.direction = h("input", { class: "direction", "aria-label": `Direction of ${name}`, spellcheck: "false" });
    this.directionRow = h(
      "div",
      { class: "options" },
      h("label", {}, this.follows, "Seen from the camera"),
      this.direction,
    );
    this.texture.addEventListener("change", () => change({ texture: this.texture.value as Line["texture"] }));
    this.surfaces.addEventListener("change", () => change({ surfaces: this.surfaces.checked || undefined }));
    this.projection.addEventListener("change", () => change({ projection: this.projection.checked || undefined }));
    this.follows.addEventListener("change", () =>
      change({ direction: this.follows.checked ? undefined : cameraDirection(camera()) }),
    );
    this.direction.addEventListener("input", () => change({ direction: this.direction.value }, "direction"));
    this.element = h(
      "div",
      { class: "options" },
      this.texture,
      this.surfacesRow,
      this.projectionRow,
      this.directionRow,
    );
    this.showKind(undefined);
  }

  showLine(line: Line): void {
    setValue(this.texture, line.texture ?? TEXTURES[0]);
    setValue(this.direction, line.direction ?? "");
    [this.surfaces.checked, this.projection.checked] = [Boolean(line.surfaces), Boolean(line.projection)];
    this.follows.checked = this.direction.hidden = line.direction === undefined;
    this.showKind(this.kind);
  }

  showKind(kind: Reading["kind"] | undefined): void {
    this.kind = kind;
    this.texture.hidden = kind !== "blowup";
    this.surfacesRow.hidden = this.projectionRow.hidden = kind !== "spaceCurve";
    this.directionRow.hidden = kind !== "contour" && !(kind === "spaceCurve" && this.projection.checked);
  }
}
