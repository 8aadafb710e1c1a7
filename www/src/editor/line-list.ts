// The list of equations.
import { MAX_LINES } from "../scene/document.js";
import { type Line, newLine } from "../scene/scene.js";
import type { Store } from "../scene/store.js";
import { button, h, setChildren, setPressed, setValue } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import type { LiveContent } from "../view/items.js";
import { EquationField } from "./equation-field.js";
import { LineOptions } from "./line-options.js";

/** The controls of one line. */
interface Row {
  readonly element: HTMLElement;
  readonly field: EquationField;
  readonly colour: HTMLInputElement;
  readonly visibility: HTMLButtonElement;
  readonly options: LineOptions;
}

export class LineList {
  readonly element: HTMLElement;
  private readonly list = h("ol", { class: "lines" });
  private readonly rows: Row[] = [];

  constructor(
    private readonly store: Store,
    private readonly plot: LiveContent,
  ) {
    const add = button("Add an equation", "Add an equation", () => this.insert(store.scene.lines.length));
    add.className = "add";
    this.element = h("div", {}, this.list, add);
    store.subscribe(() => this.showLines());
    plot.subscribe(() => this.showReadings());
    this.element.addEventListener("keydown", (event) => handleHistoryKeys(event, store));
    this.showLines();
  }

  private change(index: number, changes: Partial<Line>, kind?: string): void {
    const lines = this.store.scene.lines.map((line, k) => (k === index ? { ...line, ...changes } : line));
    this.store.edit({ lines }, kind && `${kind} ${index}`);
  }

  private insert(index: number): void {
    const { lines } = this.store.scene;
    if (lines.length < MAX_LINES) this.store.edit({ lines: lines.toSpliced(index, 0, newLine("", lines)) });
    this.rows[index]?.field.input.focus();
  }

  private remove(index: number): void {
    const lines = this.store.scene.lines.toSpliced(index, 1);
    this.store.edit({ lines: lines.length > 0 ? lines : [newLine("", [])] });
    this.rows[Math.max(index - 1, 0)]?.field.input.focus();
  }

  private newRow(index: number): Row {
    const name = `equation ${index + 1}`;
    const field = new EquationField(`Equation ${index + 1}`, (text) =>
      this.change(index, { text, hiddenArcs: undefined, hiddenComponents: undefined }, "text"),
    );
    field.input.placeholder = "y = sin x  or  y^2 = x^3 - x";
    field.input.addEventListener("keydown", (event) => {
      const { value, selectionStart } = field.input;
      if (event.isComposing || event.shiftKey) return;
      if (event.key === "Enter") this.insert(index + 1);
      else if (event.key === "Backspace" && !value && this.rows.length > 1) this.remove(index);
      else if (event.key === "ArrowUp" && selectionStart === 0) this.rows[index - 1]?.field.input.focus();
      else if (event.key === "ArrowDown" && selectionStart === value.length) this.rows[index + 1]?.field.input.focus();
      else return;
      event.preventDefault();
    });
    const colour = h("input", { type: "color", "aria-label": `Colour of ${name}`, title: "Colour" });
    colour.addEventListener("input", () =>
      this.change(index, { colour: colour.value, materials: undefined }, "colour"),
    );
    const visibility = button(`Show ${name}`, icon("eye"), () =>
      this.change(index, { hidden: !this.store.scene.lines[index]?.hidden || undefined }),
    );
    const options = new LineOptions(
      name,
      (changes, kind) => this.change(index, changes, kind),
      () => this.store.scene.space,
    );
    field.element.append(options.element);
    const element = h(
      "li",
      {},
      colour,
      field.element,
      visibility,
      button(`Remove ${name}`, icon("close"), () => this.remove(index)),
    );
    return { element, field, colour, visibility, options };
  }

  private showLines(): void {
    const { lines } = this.store.scene;
    this.rows.length = Math.min(this.rows.length, lines.length);
    lines.forEach((line, index) => {
      this.rows[index] ??= this.newRow(index);
      const row = this.rows[index];
      row.field.setText(line.text);
      setValue(row.colour, line.colour);
      row.options.showLine(line);
      setPressed(row.visibility, !line.hidden);
    });
    setChildren(
      this.list,
      this.rows.map((row) => row.element),
    );
  }

  private showReadings(): void {
    if (!this.plot.isCurrent) return;
    this.rows.forEach(({ field, options }, index) => {
      const reading = this.plot.content.reads[index]?.reading;
      field.showReading(reading?.mathml ?? "");
      field.showError(this.plot.errorOf(index));
      options.showKind(reading?.kind);
    });
  }
}

/** The scene's history replaces that of the single fields, which would undo only their own text. */
export function handleHistoryKeys(event: KeyboardEvent, store: Store): void {
  const key = event.key.toLowerCase();
  if (event.defaultPrevented || !(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y"))
    return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) store.redo();
  else store.undo();
}
