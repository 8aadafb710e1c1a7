// One piece of work in this tab, and the rules by which it writes to its entry, which other tabs may hold too.
import { readScene } from "../scene/document.js";
import type { Scene } from "../scene/scene.js";
import { type Graph, isOldKey, listGraphs, newKey, readGraph, removeGraph, writeGraph } from "./graphs.js";
import { areSame, haveSameContent, isBlank } from "./likeness.js";

/** What survives a reload. */
export interface WorkRecord {
  readonly scene: Scene;
  /** Absent if it equals `scene`, and null if there is none. */
  readonly kept?: Scene | null;
  readonly key?: string;
  readonly edited?: number;
  readonly isAuthor: boolean;
}

/** A scene that is open in this tab, and its link to an entry among the recent graphs. */
export class Work {
  key?: string;
  edited?: number;
  /** The scene as it was opened, or last saved. Only what differs from it needs saving. */
  private kept?: Scene;
  /** The example or link that it began as, which is not worth an entry. */
  private borrowed?: Scene;
  /** Whether this tab made the last edit that it knows of, and does not merely show the graph. */
  private isAuthor = false;

  private constructor(public scene: Scene) {}

  /** Is listed at once, unless it is blank. */
  static own(scene: Scene): Work {
    const work = new Work(scene);
    work.edited = Date.now();
    return work;
  }

  /** Is listed once it is edited. */
  static borrow(scene: Scene): Work {
    const work = new Work(scene);
    work.kept = work.borrowed = scene;
    return work;
  }

  static resume({ key, scene, edited }: Graph): Work {
    if (isOldKey(key)) return Work.borrow(scene);
    return Work.fromRecord({ key, scene, edited, isAuthor: false });
  }

  /** Throws if a scene in it cannot be read. */
  static fromRecord({ scene, kept = scene, key, edited, isAuthor }: WorkRecord): Work {
    const work = new Work(readScene(scene));
    work.kept = kept ? readScene(kept) : undefined;
    work.borrowed = key ? undefined : work.kept;
    work.key = key;
    work.edited = edited;
    work.isAuthor = isAuthor;
    return work;
  }

  toRecord(): WorkRecord {
    const { scene, key, edited, isAuthor } = this;
    const kept = this.kept && areSame(this.kept, scene) ? undefined : (this.kept ?? null);
    return { scene, kept, key, edited, isAuthor };
  }

  get isEdited(): boolean {
    return !this.kept || !haveSameContent(this.scene, this.kept);
  }

  /** Whether `graph` is this work's entry, and no other tab has edited it. */
  owns(graph: Graph): boolean {
    return graph.key === this.key && this.kept !== undefined && haveSameContent(graph.scene, this.kept);
  }

  change(scene: Scene): void {
    if (!haveSameContent(scene, this.scene)) this.edited = Date.now();
    this.scene = scene;
  }

  /** Stays out of the list until the next edit. Returns what undoes that. */
  discard(): () => void {
    const { key, kept } = this;
    this.key = undefined;
    this.kept = this.scene;
    return () => {
      this.key = key;
      this.kept = kept;
    };
  }

  /** Throws if storage is full or forbidden, and can then be tried again. */
  save(): void {
    if (isBlank(this.scene)) return;
    const stored = this.key === undefined ? undefined : readGraph(this.key);
    const entry = stored && "scene" in stored && this.owns(stored) ? stored : undefined;
    if (this.borrowed && haveSameContent(this.scene, this.borrowed)) this.unlist(entry);
    else if (this.isEdited) this.saveEdit(entry);
    else if (entry) this.saveView(entry);
    else if (stored && this.isAuthor) this.rescue();
  }

  private unlist(entry: Graph | undefined): void {
    if (entry) removeGraph(entry.key);
    this.discard();
  }

  /** Forks if the entry is gone, or holds another tab's edits. */
  private saveEdit(entry: Graph | undefined): void {
    this.write(entry?.key ?? newKey());
    this.isAuthor = true;
  }

  /** A view is not worth a fork or a new date. An onlooker's gives way to one that was saved since. */
  private saveView(entry: Graph): void {
    const kept = this.kept as Scene;
    if (areSame(this.scene, kept)) return;
    if (this.isAuthor || areSame(entry.scene, kept)) this.write(entry.key, entry.edited);
  }

  /** Another tab went on with the entry, so what was typed here needs one of its own. */
  private rescue(): void {
    // A duplicate of this tab may have been quicker.
    const twin = listGraphs().find(({ scene, edited }) => edited === this.edited && haveSameContent(scene, this.scene));
    this.write(twin?.key ?? newKey(), this.edited);
  }

  private write(key: string, edited = this.edited ?? Date.now()): void {
    writeGraph({ key, scene: this.scene, edited });
    this.key = key;
    this.edited = edited;
    this.kept = this.scene;
  }
}
