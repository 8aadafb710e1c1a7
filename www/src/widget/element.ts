// <zero-set>. docs/embedding.md describes it.
import { exact } from "../library/arguments.js";
import { describe, refusal } from "../library/errors.js";
import type { Pool } from "../library/pool.js";
import { h, setChildren, setText } from "../plot/dom.js";
import { LineList } from "../plot/line-list.js";
import { DARK, LIGHT } from "../plot/palette.js";
import plotStyles from "../plot/plot.css" with { type: "text" };
import { Plot } from "../plot/plot.js";
import { Sliders } from "../plot/sliders.js";
import { readScene } from "../scene/document.js";
import { EMPTY, linesOf, type Scene } from "../scene/scene.js";
import { Store } from "../scene/store.js";
import type { Exact, ZerosetError } from "../types.js";
import { sceneOf, sliderAt } from "./attributes.js";
import widgetStyles from "./widget.css" with { type: "text" };

/** Widgets start a little before they are scrolled into view. */
const LEAD = "200px";

export function defineElement(pool: Pool): void {
  if (customElements.get("zero-set")) return;
  // Unlike a style element, a constructed sheet passes a strict content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(plotStyles + widgetStyles);
  const connected = new Set<ZeroSet>();
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  const onSight = (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) (target as ZeroSet).start();
  };
  const sight = new IntersectionObserver(onSight, { rootMargin: LEAD });

  class ZeroSet extends HTMLElement {
    static readonly observedAttributes = ["scene", "view", "parameters", "colors", "markers", "theme", "controls"];
    readonly #store = new Store(EMPTY);
    readonly #plot = new Plot(this.#store, { pool });
    readonly #sliders = new Sliders(this.#store, this.#plot);
    #editor?: LineList;
    readonly #controls = h("div", { class: "controls" });
    readonly #notice = h("p", { class: "notice", role: "status", hidden: "" });
    readonly #formulas = h("p", { class: "formulas" });
    readonly #still = h("div", { class: "still", hidden: "" }, h("slot"));
    readonly #root = h(
      "div",
      { class: "zeroset" },
      this.#plot.element,
      this.#still,
      this.#formulas,
      this.#notice,
      this.#controls,
    );
    readonly #textWatcher = new MutationObserver(() => this.#load());
    /** Counts loads, so that a slow one cannot overwrite a later scene. */
    #loads = 0;
    #isLoading = false;
    #isLoaded = false;
    /** A fault in the attributes. */
    #fault?: ZerosetError;
    #isReplacing = false;

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [sheet];
      shadow.append(h("div", { class: "reset" }, this.#root));
      this.#plot.subscribe(() => this.#showState());
      this.#store.subscribe(() => this.#isReplacing || this.dispatchEvent(new Event("change", { bubbles: true })));
      this.#setActive(false);
      this.#root.addEventListener("focusin", () => this.#setActive(true));
      this.#root.addEventListener("focusout", () => this.#setActive(false));
      this.#root.addEventListener("click", () => this.#setActive(true));
      this.#root.addEventListener("keydown", ({ key }) => key === "Escape" && this.#setActive(false));
      this.#textWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    }

    get state(): string {
      return this.getAttribute("state") ?? "working";
    }

    /** The first fault, while `state` is "error". */
    get error(): ZerosetError | undefined {
      return (
        this.#fault ??
        this.#store.scene.lines
          .map((_, index) => (this.#plot.isCurrent ? this.#plot.errorOf(index) : undefined))
          .find(Boolean)
      );
    }

    get scene(): Scene {
      return JSON.parse(JSON.stringify(this.#store.scene));
    }

    set scene(value: unknown) {
      this.#loads++;
      this.#isLoading = false;
      this.#open(readScene(value));
    }

    get equations(): string[] {
      return this.#store.scene.lines.map((line) => line.text);
    }

    set equations(texts: readonly string[]) {
      const lines = linesOf(texts.map(String));
      this.#amend((scene) =>
        readScene({ ...scene, lines: lines.map((line, k) => ({ ...(scene.lines[k] ?? line), text: line.text })) }),
      );
    }

    get parameters(): Record<string, string> {
      const all = [...this.#plot.content.sliders, ...Object.entries(this.#store.scene.parameters)];
      return Object.fromEntries(all.map(([name, slider]) => [name, slider.value]));
    }

    set parameters(values: Readonly<Record<string, Exact>>) {
      // Frameworks set a property in place of the attribute of the same name.
      if (typeof values === "string") {
        this.setAttribute("parameters", values);
        return;
      }
      const texts = Object.entries(values).map(
        ([name, value]) => [name, exact(value, `The parameter ${name}`)] as const,
      );
      this.#amend((scene) => ({
        ...scene,
        parameters: {
          ...scene.parameters,
          ...Object.fromEntries(texts.map(([name, value]) => [name, sliderAt(value, scene.parameters[name])])),
        },
      }));
    }

    /** Starts drawing without waiting to be scrolled into view. */
    start(): void {
      if (!this.isConnected) return;
      sight.unobserve(this);
      this.#plot.start();
    }

    connectedCallback(): void {
      connected.add(this);
      this.#showChrome();
      if (!this.#isLoaded && !this.#isLoading) this.#load();
      this.#showState();
      sight.observe(this);
    }

    disconnectedCallback(): void {
      connected.delete(this);
      sight.unobserve(this);
      this.#sliders.pause();
      this.#plot.stop();
      // A widget that is only being moved is back before this runs.
      setTimeout(() => connected.size === 0 && pool.release(), 100);
    }

    attributeChangedCallback(name: string): void {
      if (name === "theme" || name === "controls") this.#showChrome();
      else if (connected.has(this) || this.#isLoaded) this.#load();
    }

    static showThemes(): void {
      for (const widget of connected) widget.#showChrome();
    }

    /** What scripts changed while the attributes were still being read. */
    #amendments: ((scene: Scene) => Scene)[] = [];

    #amend(change: (scene: Scene) => Scene): void {
      if (this.#isLoading || !this.#isLoaded) this.#amendments.push(change);
      this.#replace(change(this.#store.scene));
    }

    #replace(scene: Scene): void {
      this.#isReplacing = true;
      this.#store.adjust(scene);
      this.#isReplacing = false;
      setText(this.#formulas, this.equations.join("\n"));
      this.#showState();
    }

    #open(scene: Scene, fault?: ZerosetError): void {
      [this.#fault, this.#isLoaded, this.#plot.home] = [fault, true, scene];
      this.#replace(scene);
    }

    async #load(): Promise<void> {
      const load = ++this.#loads;
      this.#isLoading = true;
      this.#showState();
      let [scene, fault] = [this.#store.scene, undefined as ZerosetError | undefined];
      try {
        scene = await sceneOf(this);
      } catch (thrown) {
        const { kind, message } = describe(thrown);
        fault = refusal(kind, message);
      }
      if (load !== this.#loads) return;
      this.#isLoading = false;
      this.#open(
        this.#amendments.splice(0).reduce((amended, change) => change(amended), scene),
        fault,
      );
    }

    #setActive(isActive: boolean): void {
      this.#plot.isActive = isActive;
      this.#root.classList.toggle("active", isActive);
    }

    #showChrome(): void {
      const [theme, controls] = [this.getAttribute("theme"), this.getAttribute("controls") ?? "sliders"];
      const isDark = theme === "dark" || (theme === "auto" && darkness.matches);
      this.#root.dataset.theme = isDark ? "dark" : "light";
      this.#plot.setPalette(isDark ? DARK : LIGHT);
      if (controls === "editor") this.#editor ??= new LineList(this.#store, this.#plot);
      const editor = controls === "editor" && this.#editor ? [this.#editor.element] : [];
      setChildren(this.#controls, controls === "none" ? [] : [...editor, this.#sliders.element]);
    }

    #showState(): void {
      if (!connected.has(this)) return;
      const { error } = this;
      const progress = this.#plot.status?.state ?? "ready";
      const state = this.#isLoading ? "working" : error ? "error" : progress === "ready" ? "ready" : "working";
      const lacksWasm = error?.kind === "unavailable";
      const isMarkedInPlace = this.getAttribute("controls") === "editor" && !this.#fault && !lacksWasm;
      setText(this.#notice, error?.message ?? "");
      this.#notice.hidden = !error || isMarkedInPlace;
      this.#still.hidden = !lacksWasm;
      this.#plot.element.hidden = this.#controls.hidden = lacksWasm;
      this.#root.classList.toggle("ready", state === "ready");
      if (state === this.getAttribute("state")) return;
      this.setAttribute("state", state);
      this.dispatchEvent(new Event("statechange", { bubbles: true }));
    }
  }

  darkness.addEventListener("change", ZeroSet.showThemes);
  addEventListener("beforeprint", () => connected.forEach((widget) => void widget.start()));
  customElements.define("zero-set", ZeroSet);
}
