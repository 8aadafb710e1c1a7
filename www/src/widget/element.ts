// <zero-set>. docs/embedding.md describes it.

import { exact } from "../library/arguments.js";
import { refusal } from "../library/errors.js";
import type { Pool } from "../library/pool.js";
import { Plot } from "../plot/plot.js";
import { readScene } from "../scene/document.js";
import { letterName } from "../scene/letters.js";
import { EMPTY, markupOf, type Scene } from "../scene/scene.js";
import { Store } from "../scene/store.js";
import type { Exact, ZerosetError } from "../types.js";
import { windowOf } from "../ui/dom.js";
import { withValues } from "./attributes.js";
import { Author, attempt, LOOKS, PARTS, type Part, withEquations } from "./author.js";
import { Body } from "./body.js";
import { splitLines } from "./content.js";
import { Printing } from "./printing.js";
import { valuesInLines } from "./slider-lines.js";
import { faultInSize, sheetsFor } from "./styles.js";
import { isOnDark, watchSurroundings } from "./surroundings.js";
import type { ZeroSetElement } from "./types.js";
import { IGNORE_CLASSES } from "./typeset.js";

/** Widgets start a little before they are scrolled into view. */
const LEAD = "200px";
const PROPERTIES = ["scene", "equations", "parameters"];

/** What frameworks pass for a property that has no value. */
type Unset = null | undefined;

function textsOf(value: unknown): string[] {
  if (typeof value === "string") return splitLines(value);
  if (Array.isArray(value)) return value.map(String);
  throw refusal("argument", "equations must be an array, or text with one equation on each line.");
}

export function defineElement(pool: Pool): void {
  if (customElements.get("zero-set")) return;
  const connected = new Set<ZeroSet>();
  const printing = new Printing(pool);

  class ZeroSet extends HTMLElement implements ZeroSetElement {
    static readonly observedAttributes = [...PARTS, ...LOOKS];
    readonly #shadow = this.attachShadow({ mode: "open" });
    readonly #store = new Store(EMPTY);
    readonly #plot = new Plot(this.#store, { pool });
    readonly #body = new Body(this.#store, this.#plot, pool);
    readonly #author = new Author(this);
    /** The attributes that were set through the properties of their names. */
    readonly #reflected = new Set<Part>();
    /** Counts loads, so that only the last one ends the wait. */
    #loads = 0;
    #isLoading = false;
    #wasConnected = false;
    /** A fault in what the author gave. */
    #fault?: ZerosetError;
    #isReplacing = false;
    /** Paper is white, whatever the site is. */
    #isPrinting = false;
    /** Lasts while the element stays where it is. */
    #stay?: AbortController;
    #onScreen?: IntersectionObserver;

    constructor() {
      super();
      this.#shadow.append(this.#body.element);
      this.#plot.subscribe(() => this.#showState());
      this.#store.subscribe(() => {
        if (!this.#isReplacing && !this.#plot.isFollowing) this.dispatchEvent(new Event("change", { bubbles: true }));
      });
      new MutationObserver(() => this.#load()).observe(this, { childList: true, characterData: true, subtree: true });
    }

    get state(): string {
      return this.getAttribute("state") ?? "working";
    }

    /** The first fault, while `state` is "error". */
    get error(): ZerosetError | undefined {
      if (this.#isLoading) return undefined;
      return (
        this.#fault ??
        faultInSize(this) ??
        this.#store.scene.lines
          .map((_, index) => (this.#plot.isCurrent ? this.#plot.errorOf(index) : undefined))
          .find(Boolean)
      );
    }

    get scene(): Scene {
      return JSON.parse(JSON.stringify(this.#store.scene));
    }

    set scene(value: unknown) {
      const given = typeof value === "string" ? value.trim() : value;
      if (given === null || given === undefined || given === "") this.#unset("scene");
      else if (typeof given === "string" && !this.#wasConnected) this.#reflect("scene", given);
      else {
        this.#author.setScene(typeof given === "string" ? given : readScene(given));
        if (this.#author.isUnpacking) this.#load();
        else this.#update();
      }
    }

    get equations(): string[] {
      return this.#store.scene.lines.map(markupOf);
    }

    set equations(value: readonly string[] | string | Unset) {
      if (value === null || value === undefined) this.#unset("equations");
      else {
        const texts = textsOf(value);
        // Too many lines are refused before anything changes.
        readScene(withEquations(EMPTY, texts));
        this.#author.setEquations(texts);
        this.#update((scene) => withEquations(scene, texts, this.#author.home.lines));
      }
    }

    get parameters(): Record<string, string> {
      const [{ sliders }, { lines, parameters }] = [this.#plot.content, this.#store.scene];
      const all = [...sliders, ...Object.entries(parameters)].map(([name, slider]) => [name, slider.value]);
      return Object.fromEntries([...all, ...valuesInLines(lines)]);
    }

    set parameters(value: Readonly<Record<string, Exact>> | string | Unset) {
      if (value === null || value === undefined) this.#unset("parameters");
      else if (typeof value === "string") this.#reflect("parameters", value);
      else {
        const entries = Object.entries(value);
        const values = new Map(
          entries.map(([name, number]) => [letterName(name), exact(number, `The parameter ${name}`)]),
        );
        this.#author.setValues(values);
        this.#update((scene) => withValues(scene, values));
      }
    }

    /** Starts drawing without waiting to be scrolled into view. */
    start(): void {
      if (!this.isConnected) return;
      this.#onScreen?.disconnect();
      this.#plot.start();
    }

    connectedCallback(): void {
      connected.add(this);
      this.classList.add(...IGNORE_CLASSES);
      this.#showChrome();
      if (!this.#wasConnected) {
        this.#wasConnected = true;
        this.#load();
        this.#adoptProperties();
      }
      this.#showState();
      this.#watch();
    }

    disconnectedCallback(): void {
      connected.delete(this);
      this.#stay?.abort();
      this.#onScreen?.disconnect();
      printing.remove(this.#plot);
      this.#body.sliders.pause();
      this.#plot.stop();
      // A widget that is only being moved is back before this runs.
      setTimeout(() => connected.size === 0 && pool.release(), 100);
    }

    attributeChangedCallback(name: string, before: string | null): void {
      if (LOOKS.includes(name)) {
        this.#showChrome();
        this.#showState();
      } else {
        this.#author.attributeChanged(name as Part, before);
        this.#load();
      }
    }

    /** Observers belong to a window, and the element may have come from another. */
    #watch(): void {
      const view = windowOf(this);
      const startIfSeen = (entries: IntersectionObserverEntry[]): void => {
        if (entries.some((entry) => entry.isIntersecting)) this.start();
      };
      const blendIn = (): void => {
        this.#showTheme();
        this.#plot.rescale();
      };
      this.#onScreen?.disconnect();
      this.#onScreen = new view.IntersectionObserver(startIfSeen, { rootMargin: LEAD });
      this.#onScreen.observe(this);
      this.#stay?.abort();
      this.#stay = new AbortController();
      watchSurroundings(this, blendIn, this.#stay.signal);
      printing.add(this.#plot, view);
      const notePrinting = ({ type }: Event): void => {
        this.#isPrinting = type === "beforeprint";
        this.#showTheme();
      };
      for (const type of ["beforeprint", "afterprint"])
        view.addEventListener(type, notePrinting, { signal: this.#stay.signal });
    }

    /** A property that was set before the element was defined hides the accessor of its name. */
    #adoptProperties(): void {
      for (const name of Object.keys(this).filter((key): key is Part => PROPERTIES.includes(key))) {
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        const outcome = attempt(() => Reflect.set(this, name, value));
        if (outcome instanceof Error) this.#author.refuse(name, outcome);
      }
    }

    /** Frameworks set a property in place of the attribute of the same name. */
    #reflect(part: Part, text: string): void {
      this.#reflected.add(part);
      this.setAttribute(part, text);
    }

    #unset(part: Part): void {
      if (this.#reflected.delete(part)) this.removeAttribute(part);
      this.#author.unset(part);
      this.#load();
    }

    async #load(): Promise<void> {
      const load = ++this.#loads;
      this.#isLoading = true;
      this.#showState();
      await this.#author.read();
      if (load !== this.#loads) return;
      this.#isLoading = false;
      this.#update();
    }

    /** `amend` makes a script's change at once, even where the rest has to wait for a link or has a fault. */
    #update(amend = (scene: Scene): Scene => scene): void {
      const outcome = this.#author.update(this.#store.scene);
      const scene = outcome instanceof Error ? this.#store.scene : outcome;
      this.#fault = outcome instanceof Error ? outcome : undefined;
      this.#plot.home = this.#author.home;
      this.#isReplacing = true;
      this.#store.adjust(amend(scene));
      this.#isReplacing = false;
      this.#showState();
    }

    #showTheme(): void {
      const theme = this.getAttribute("theme");
      const followsSite = theme === "auto" && this.isConnected && !this.#isPrinting;
      this.#body.showTheme(theme === "dark" || (followsSite && isOnDark(this)));
    }

    #showChrome(): void {
      this.#shadow.adoptedStyleSheets = sheetsFor(this);
      this.#showTheme();
      this.#body.showAlt(this.getAttribute("alt") ?? "");
      this.#body.showControls(this.getAttribute("controls"));
    }

    #showState(): void {
      if (!connected.has(this)) return;
      const { error } = this;
      const progress = this.#plot.status?.state ?? "ready";
      const state = this.#isLoading ? "working" : error ? "error" : progress === "ready" ? "ready" : "working";
      const { damage } = this.#author;
      // The last condition stays on show during a load, or the page would jump.
      if (!this.#isLoading)
        this.#body.showCondition({
          isReady: state === "ready",
          error,
          isInLine: !this.#fault && !faultInSize(this),
          damage,
        });
      if (state === this.getAttribute("state")) return;
      this.setAttribute("state", state);
      this.dispatchEvent(new Event("statechange", { bubbles: true }));
    }
  }

  customElements.define("zero-set", ZeroSet);
}
