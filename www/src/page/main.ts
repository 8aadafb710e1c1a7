import { pool } from "../library/shared-pool.js";
import { button, h, setPressed } from "../plot/dom.js";
import { icon } from "../plot/icons.js";
import { handleHistoryKeys, LineList } from "../plot/line-list.js";
import { DARK, LIGHT, type Palette } from "../plot/palette.js";
import { Plot } from "../plot/plot.js";
import { Sliders } from "../plot/sliders.js";
import { fromFragment, PREFIX } from "../scene/link.js";
import { EMPTY, linesOf, type Scene } from "../scene/scene.js";
import { Store } from "../scene/store.js";
import { FIRST_VISIT } from "./examples.js";
import { openExport } from "./export.js";
import { readFile, save } from "./files.js";
import { openGallery } from "./gallery.js";
import { Inspector } from "./inspector.js";
import { Autosave, recall, remember } from "./memory.js";
import { openEmbed, openShare } from "./sharing.js";

const THEME = "zeroset.theme";

function part<T extends HTMLElement>(selector: string): T {
  return document.querySelector(selector) as T;
}

function complain(message: string): void {
  part("#alerts").replaceChildren(
    h(
      "p",
      { class: "alert" },
      h("span", {}, message),
      button("Dismiss", icon("close"), () => part("#alerts").replaceChildren()),
    ),
  );
}

const demanded = new URLSearchParams(location.search).get("backend");
const services = { pool, backend: (["cpu", "gpu"] as const).find((backend) => backend === demanded) };
const autosave = new Autosave(complain);
const saved = autosave.load();
const store = new Store(saved ?? FIRST_VISIT.scene);
const plot = new Plot(store, services);
const sliders = new Sliders(store, plot);
/** The lines of a link that was opened. Merely looking at one does not replace the saved work. */
let visiting: Scene["lines"] | undefined;

function open(scene: Scene): void {
  part("#alerts").replaceChildren();
  sliders.pause();
  plot.home = scene;
  store.edit(scene);
}

async function followLink(): Promise<void> {
  if (!location.hash.startsWith(`#${PREFIX}`)) return;
  try {
    const scene = await fromFragment(location.hash);
    visiting = scene.lines;
    open(scene);
  } catch (error) {
    complain(`The link could not be opened. ${(error as Error).message}`);
  }
}

async function openFile(file: File | undefined): Promise<void> {
  try {
    if (file) open(await readFile(file, pool));
  } catch (error) {
    complain(`${file?.name} could not be opened. ${(error as Error).message}`);
  }
}

const darkness = matchMedia("(prefers-color-scheme: dark)");
let chosenTheme = recall(THEME);

function palette(): Palette {
  return (chosenTheme ? chosenTheme === "dark" : darkness.matches) ? DARK : LIGHT;
}

function showTheme(): void {
  document.documentElement.dataset.theme = palette() === DARK ? "dark" : "light";
  setPressed(theme, palette() === DARK);
  plot.setPalette(palette());
}

const theme = button("Dark theme", icon("theme"), () => {
  chosenTheme = palette() === DARK ? "light" : "dark";
  remember(THEME, chosenTheme);
  showTheme();
});
const undo = button("Undo", icon("undo"), () => store.undo());
const redo = button("Redo", icon("redo"), () => store.redo());
const picker = h("input", { type: "file", accept: ".json,.jsurf", hidden: "" });
picker.addEventListener("change", async () => {
  await openFile(picker.files?.[0]);
  picker.value = "";
});
const commands = {
  Gallery: () => openGallery(services, palette(), open),
  New: () => {
    open({ ...EMPTY, lines: linesOf([""]) });
    part("textarea").focus();
  },
  Open: () => picker.click(),
  Save: () => save(store.scene),
  Export: () => openExport({ scene: store.scene, content: plot.content, services, palette: palette() }),
  Share: () => openShare(store.scene),
  Embed: () => openEmbed(store.scene, plot.content),
};
part("nav").append(...Object.entries(commands).map(([label, run]) => button(label, label, run)), picker);
part("#history").append(undo, redo, theme);
part("#editor").append(new LineList(store, plot).element, sliders.element, new Inspector(store, plot).element);
part("main").append(plot.element);
part<HTMLDetailsElement>("#help").open = !saved && innerWidth > 760;

undo.disabled = redo.disabled = true;
store.subscribe(() => {
  [undo.disabled, redo.disabled] = [!store.canUndo, !store.canRedo];
  if (store.scene.lines === visiting) return;
  if (visiting) history.replaceState(null, "", location.pathname + location.search);
  visiting = undefined;
  autosave.save(store.scene);
});
darkness.addEventListener("change", showTheme);
addEventListener("hashchange", followLink);
addEventListener("keydown", (event) => document.querySelector("dialog") || handleHistoryKeys(event, store));
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
});

if (saved) plot.home = EMPTY;
showTheme();
await followLink();
plot.start();
