// Holds the current scene, and its history.
import type { Scene } from "./scene.js";

const HISTORY = 200;
/** Edits of one kind that follow each other this closely are undone together. */
const BURST_MS = 1000;

export class Store {
  private readonly past: Scene[] = [];
  private readonly future: Scene[] = [];
  private readonly listeners = new Set<() => void>();
  private last = { kind: "", time: 0 };

  constructor(public scene: Scene) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  /** A change that is not worth undoing, such as a move of the view. */
  adjust(changes: Partial<Scene>): void {
    this.scene = { ...this.scene, ...changes };
    for (const listener of this.listeners) listener();
  }

  /** `kind` names a burst, such as typing in one line. */
  edit(changes: Partial<Scene>, kind = ""): void {
    const time = performance.now();
    if (!kind || kind !== this.last.kind || time - this.last.time > BURST_MS) this.past.push(this.scene);
    this.past.splice(0, this.past.length - HISTORY);
    this.future.length = 0;
    this.last = { kind, time };
    this.adjust(changes);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.scene);
    this.last = { kind: "", time: 0 };
    this.adjust(scene);
  }
}
