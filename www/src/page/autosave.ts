// Follows the store from one piece of work to the next, and decides when each is saved.
import type { Scene } from "../scene/scene.js";
import { Store } from "../scene/store.js";
import { Erasure } from "./erasure.js";
import { listGraphs, takeOverOldKeys } from "./graphs.js";
import { isStorageForbidden } from "./storage.js";
import { recallTab, rememberTab } from "./tab.js";
import { Work } from "./work.js";

const DELAY_MS = 300;
const RETRY_MS = 2000;

const FULL =
  "This browser's storage is full, so your latest work is not saved. Remove some graphs under Open, or use Save or Share before you leave.";
const FORBIDDEN = "This browser does not let the page keep your work. Use Save or Share before you leave.";
const NO_TAB_STORAGE = "This tab's storage is full or forbidden, so a reload may show another graph.";

export class Autosave {
  readonly store: Store;
  /** The work on the screen. */
  current: Work;
  /** Work that storage refused. It waits here, also after something else is opened. */
  readonly unsaved = new Set<Work>();
  /** What is wrong with storage at present, in words. */
  trouble?: string;
  /** Undo brings back a scene's very list of lines, which so tells whose scene it is. */
  private readonly owners = new WeakMap<Scene["lines"], Work>();
  private erasure = new Erasure();
  /** An unedited link, which a reload finds in the address, and the work that the tab has without that address. */
  private visit?: { readonly link: Work; readonly hash: string; readonly former: Work };
  private timer?: ReturnType<typeof setTimeout>;
  private isDue = false;

  constructor(
    firstVisit: Scene,
    private readonly onTrouble: (message: string | undefined) => void,
  ) {
    takeOverOldKeys();
    const [own, ...unsaved] = recallTab();
    const [latest] = own ? [] : listGraphs();
    this.current = own ?? (latest ? Work.resume(latest) : Work.borrow(firstVisit));
    for (const work of unsaved) this.unsaved.add(work);
    this.store = new Store(this.current.scene);
    this.owners.set(this.current.scene.lines, this.current);
    this.store.subscribe(() => this.follow(this.store.scene));

    const flush = (): void => this.flush();
    addEventListener("pagehide", flush);
    document.addEventListener("visibilitychange", flush);
    // Another tab may have taken this one's entry, or made room. A page in the back-forward cache hears of neither.
    addEventListener("storage", ({ key }) => (key === this.current.key || this.unsaved.size > 0) && this.schedule());
    addEventListener("pageshow", flush);
    addEventListener("beforeunload", (event) => {
      this.flush();
      if ([...this.unsaved].some((work) => work.isEdited)) event.preventDefault();
    });
    this.flush();
  }

  /** Shows another piece of work, as a step that can be undone. */
  open(work: Work): void {
    // An example may be opened twice, as two pieces of work.
    const lines = [...work.scene.lines];
    this.owners.set(lines, work);
    this.store.edit({ ...work.scene, lines });
  }

  /** Shows the scene that `hash` holds, which stays in the address until it is edited or left. */
  openLink(scene: Scene, hash: string): void {
    this.visit = { link: Work.borrow(scene), hash, former: this.visit?.former ?? this.current };
    this.open(this.visit.link);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.isDue = false;
    let refusal: unknown;
    for (const work of new Set([...this.unsaved, this.current])) {
      try {
        work.save();
        this.unsaved.delete(work);
      } catch (error) {
        refusal = error;
        this.unsaved.add(work);
      }
    }
    const isTabKept = rememberTab([...new Set([this.visit?.former ?? this.current, ...this.unsaved])]);
    const trouble = describeTrouble(refusal, isTabKept);
    if (trouble) this.timer = setTimeout(() => this.flush(), RETRY_MS);
    if (trouble !== this.trouble) this.onTrouble(trouble);
    this.trouble = trouble;
  }

  private schedule(): void {
    if (this.isDue) return;
    clearTimeout(this.timer);
    this.isDue = true;
    this.timer = setTimeout(() => this.flush(), DELAY_MS);
  }

  private follow(scene: Scene): void {
    const former = this.current;
    const work = this.ownerOf(scene);
    this.owners.set(scene.lines, work);
    work.change(scene);
    if (this.visit && (work !== this.visit.link || work.isEdited)) this.endVisit(this.visit.hash);
    if (work === former) return void this.schedule();
    // The former work waits with the unsaved, to have its last changes written.
    this.unsaved.add(former);
    this.current = work;
    this.erasure = new Erasure();
    this.flush();
  }

  /** Emptying a graph is like New: the graph stays as it was, and another begins. */
  private ownerOf(scene: Scene): Work {
    const owner = this.owners.get(scene.lines) ?? this.current;
    const erased = owner === this.current && this.erasure.follow(owner.scene, scene);
    if (!erased) return owner;
    owner.change(erased);
    return Work.own(scene);
  }

  private endVisit(hash: string): void {
    this.visit = undefined;
    if (location.hash === hash) history.replaceState(null, "", location.pathname + location.search);
  }
}

function describeTrouble(refusal: unknown, isTabKept: boolean): string | undefined {
  if (isStorageForbidden()) return FORBIDDEN;
  if (refusal) return (refusal as Error).name === "QuotaExceededError" ? FULL : FORBIDDEN;
  return isTabKept ? undefined : NO_TAB_STORAGE;
}
