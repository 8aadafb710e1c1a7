// What the page keeps between visits. Storage may be forbidden or full, and the page works without it.
import { parseScene } from "../scene/document.js";
import type { Scene } from "../scene/scene.js";

const SCENE = "zeroset.scene";
const DELAY_MS = 300;

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Whether it worked. */
export function remember(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

export class Autosave {
  /** A stored scene that cannot be read may be all that is left of someone's work, so it is never written over. */
  private key = SCENE;
  private unsaved?: Scene;
  private hasComplained = false;

  constructor(private readonly complain: (message: string) => void) {
    addEventListener("pagehide", () => this.flush());
  }

  /** The first stored scene that can be read. Later saves go to its place, or else to a new one. */
  load(): Scene | undefined {
    for (let fault: Error | undefined; ; this.key += "+") {
      const json = recall(this.key);
      if (json === undefined && fault)
        this.complain(`Your saved work could not be opened, and is left untouched. ${fault.message}`);
      try {
        return json === undefined ? undefined : parseScene(json);
      } catch (error) {
        fault = error as Error;
      }
    }
  }

  save(scene: Scene): void {
    if (!this.unsaved) setTimeout(() => this.flush(), DELAY_MS);
    this.unsaved = scene;
  }

  private flush(): void {
    if (this.unsaved && !remember(this.key, JSON.stringify(this.unsaved)) && !this.hasComplained) {
      this.hasComplained = true;
      this.complain("This browser does not let the page keep your work. Use Save or Share before you leave.");
    }
    this.unsaved = undefined;
  }
}
