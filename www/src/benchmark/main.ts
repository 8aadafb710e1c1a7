// benchmark.html: times both back ends on the visitor's hardware.
import { adapter } from "../library/adapter.js";
import type { Backend } from "../types.js";
import { copyable } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { resultant } from "../zeroset.js";
import { type Case, denseCases } from "./cases.js";

const HEADINGS = ["Degrees and bits", "CPU, ms", "GPU, ms", "Same result"];

const [start, stop] = document.querySelectorAll("button") as unknown as [HTMLButtonElement, HTMLButtonElement];
const output = document.querySelector("#output") as HTMLElement;
let running: AbortController | undefined;

async function time({ f, g }: Case, backend: Backend, signal: AbortSignal): Promise<{ shown: string; value: string }> {
  const started = performance.now();
  const result = await resultant(f, g, { backend, signal });
  const shown = result.backend === backend ? (performance.now() - started).toFixed(0) : "failed";
  return { shown, value: result.coefficients.map((c) => c.toString(16)).join() };
}

async function run(signal: AbortSignal): Promise<void> {
  const facts = await adapter();
  const gpu = facts
    ? `${facts.name || "unnamed"}${facts.isSoftware ? " (software: its times say nothing about a GPU)" : ""}`
    : "none";
  const hardware = `${navigator.hardwareConcurrency} threads. WebGPU adapter: ${gpu}. ${navigator.userAgent}`;
  const [rows, cases] = [[] as string[][], denseCases()];
  const show = (): void => {
    const cells = (tag: "th" | "td", row: readonly string[]): HTMLElement =>
      h("tr", {}, ...row.map((cell) => h(tag, {}, cell)));
    const markdown = [HEADINGS, HEADINGS.map(() => "---:"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
    const table = h("table", {}, cells("th", HEADINGS), ...rows.map((row) => cells("td", row)));
    output.replaceChildren(h("p", {}, hardware), table, copyable("As Markdown", `${hardware}\n\n${markdown}\n`));
  };
  show();
  // The first case is run twice, so that starting workers and compiling shaders are not timed.
  for (const [index, item] of [...cases.slice(0, 1), ...cases].entries()) {
    const onCpu = await time(item, "cpu", signal);
    const onGpu = facts && (await time(item, "gpu", signal));
    if (index > 0)
      rows.push([
        item.name,
        onCpu.shown,
        onGpu?.shown ?? "–",
        onGpu ? (onGpu.value === onCpu.value ? "yes" : "NO") : "–",
      ]);
    show();
  }
}

document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
stop.addEventListener("click", () => running?.abort());
start.addEventListener("click", async () => {
  running = new AbortController();
  [start.disabled, stop.disabled] = [true, false];
  await run(running.signal).catch((error: Error) => output.append(h("p", {}, error.message)));
  [start.disabled, stop.disabled] = [false, true];
});
