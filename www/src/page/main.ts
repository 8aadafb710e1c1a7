import type { Source } from "../library/protocol.js";
import { pool } from "../library/shared-pool.js";
import { Badge } from "../plot/badge.js";
import { CurveLayer } from "../plot/curve-layer.js";
import { toLabel, withFigures } from "../plot/decimal.js";
import { button, h } from "../plot/dom.js";
import { EquationField } from "../plot/equation-field.js";
import { drawGrid } from "../plot/grid.js";
import { DARK, LIGHT } from "../plot/palette.js";
import { PlaneStage } from "../plot/plane-stage.js";
import { around } from "../plot/viewport.js";
import type { ZerosetError } from "../types.js";

const HOME = around(0, 0, 2.5);
const darkness = matchMedia("(prefers-color-scheme: dark)");
const values = new Map<string, string>();
let source: Source | undefined;
let isBare = false;

const layer = new CurveLayer(pool, () => {
  if (source) field.showError(layer.status.state === "error" ? layer.status.error : undefined);
  badge.show(source && layer.status);
  stage.repaint();
});
const badge = new Badge(
  () => layer.stop(),
  () => layer.resume(),
);
const readout = h("div", { class: "readout" });
const stage: PlaneStage = new PlaneStage(HOME, {
  onMove: plot,
  onReset: () => stage.show(HOME),
  paint(context, frame) {
    const palette = darkness.matches ? DARK : LIGHT;
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, ...frame.size);
    drawGrid(context, frame, palette, stage.density);
    if (source) layer.draw(context, frame, darkness.matches ? "#7aa7ff" : "#1d4ed8", palette, stage.density);
    const [x, y] = frame.viewport.extents;
    readout.textContent = `(${toLabel(x.center, 16)}, ${toLabel(y.center, 16)}) ± ${toLabel(withFigures(x.radius, 2), 9)}`;
  },
});
const field = new EquationField("Equation", read);
const letters = h("div", { class: "letters" });

function plot(): void {
  if (source && stage.frame) layer.show({ source, frame: stage.frame, bare: isBare });
}

async function read(text: string): Promise<void> {
  const reading = await pool.run("read", text).catch((error: ZerosetError) => void error);
  if (text !== field.input.value) return;
  field.showReading(reading?.mathml ?? "");
  // A lone e is Euler's number. Among other letters it is one more coefficient.
  const names = String(reading?.parameters) === "e" ? [] : (reading?.parameters ?? []);
  const update = (): void => {
    source = text.trim()
      ? { text, parameters: Object.fromEntries(names.map((name) => [name, values.get(name) ?? "1"])) }
      : undefined;
    if (!source) layer.stop();
    plot();
  };
  const letter = (name: string): HTMLElement => {
    const input = h("input", { value: values.get(name) ?? "1" });
    input.addEventListener("input", () => values.set(name, input.value) && update());
    return h("label", {}, `${name} = `, input);
  };
  letters.replaceChildren(...names.map(letter));
  update();
  badge.show(source && layer.status);
  stage.repaint();
}

const bareToggle = button("Show the bare exact pixels", "▦", () => {
  isBare = !isBare;
  bareToggle.setAttribute("aria-pressed", String(isBare));
  plot();
});
const tools = h(
  "div",
  { class: "tools" },
  button("Zoom in", "+", () => stage.zoom(2)),
  button("Zoom out", "−", () => stage.zoom(0.5)),
  button("Reset the view", "⌂", () => stage.show(HOME)),
  bareToggle,
);
stage.canvas.setAttribute("aria-label", "Plot. Arrow keys pan, plus and minus zoom, 0 resets.");
darkness.addEventListener("change", () => stage.repaint());
document.querySelector("#editor")?.append(field.element, letters);
document.querySelector("main")?.append(stage.canvas, badge.element, tools, readout);
field.setText("y^2 = x^2 (x - 1)");
await read(field.input.value);
