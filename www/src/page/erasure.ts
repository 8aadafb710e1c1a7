// A graph is emptied by many small deletions. What is worth keeping is the graph before the first of them.
import type { Scene } from "../scene/scene.js";
import { isBlank, writtenLines } from "./likeness.js";

/** Fewer characters than in y=x are a false start. */
const SHORTEST_GRAPH = 3;

function textOf(scene: Scene): string {
  return writtenLines(scene)
    .map((line) => line.text)
    .join("");
}

export class Erasure {
  private start?: Scene;

  /** Follows a change within one piece of work. If that empties it, returns the scene before the deletions. */
  follow(before: Scene, after: Scene): Scene | undefined {
    const [was, is] = [textOf(before), textOf(after)];
    if (is === was) return undefined;
    this.start = is.length < was.length ? (this.start ?? before) : undefined;
    return isBlank(after) && this.start && textOf(this.start).length >= SHORTEST_GRAPH ? this.start : undefined;
  }
}
