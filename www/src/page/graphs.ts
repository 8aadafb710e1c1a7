// The recent graphs in local storage, as docs/scene.md lays them out. Writing throws if storage is full or forbidden.
import { parseScene } from "../scene/document.js";
import type { Scene } from "../scene/scene.js";
import { haveSameContent, isBlank } from "./likeness.js";
import { recall, storedKeys } from "./storage.js";

const PREFIX = "zeroset.graph.";
/** The single autosave of the first release, whose tabs write there without looking. */
const OLD_KEY = /^zeroset\.scene\+*$/;

export interface Graph {
  readonly key: string;
  readonly scene: Scene;
  /** In milliseconds since 1970, if known. */
  readonly edited?: number;
}

/** It may be all that is left of someone's work, so it is never written over. */
export interface Unreadable {
  readonly key: string;
  readonly text: string;
  readonly fault: string;
}

export function isOldKey(key: string): boolean {
  return OLD_KEY.test(key);
}

export function newKey(): string {
  const words = crypto.getRandomValues(new Uint32Array(2));
  return PREFIX + Array.from(words, (word) => word.toString(16).padStart(8, "0")).join("");
}

export function readGraph(key: string): Graph | Unreadable | undefined {
  const text = recall(key);
  if (text === undefined) return undefined;
  try {
    const scene = parseScene(text);
    const edited = Date.parse(JSON.parse(text).edited);
    return { key, scene, edited: Number.isNaN(edited) ? undefined : edited };
  } catch (error) {
    return { key, text, fault: (error as Error).message };
  }
}

export function writeGraph({ key, scene, edited = Date.now() }: Graph): void {
  localStorage.setItem(key, JSON.stringify({ ...scene, edited: new Date(edited) }));
}

/** Returns what puts it back. */
export function removeGraph(key: string): () => void {
  const text = recall(key);
  localStorage.removeItem(key);
  return () => {
    // A tab of the first release may have used its key again.
    if (text !== undefined) localStorage.setItem(recall(key) === undefined ? key : newKey(), text);
  };
}

function readAll(): (Graph | Unreadable)[] {
  const keys = storedKeys().filter((key) => key.startsWith(PREFIX) || isOldKey(key));
  return keys.sort().flatMap((key) => readGraph(key) ?? []);
}

/** Newest first. */
export function listGraphs(): Graph[] {
  const graphs = readAll().filter((entry) => "scene" in entry);
  return graphs.filter(({ scene }) => !isBlank(scene)).sort((a, b) => (b.edited ?? 0) - (a.edited ?? 0));
}

export function listUnreadable(): Unreadable[] {
  return readAll().filter((entry) => "fault" in entry);
}

/** Moves the first release's autosaves to keys of their own. One that finds no room is listed from where it is. */
export function takeOverOldKeys(): void {
  if (!storedKeys().some(isOldKey)) return;
  const graphs = listGraphs();
  const now = Date.now();
  for (const [index, { key, scene }] of graphs.filter((graph) => isOldKey(graph.key)).entries()) {
    // An old tab writes its graph again whenever its view moves.
    const twin = graphs.find((graph) => !isOldKey(graph.key) && haveSameContent(graph.scene, scene));
    try {
      // The shortest key holds what that release would have opened, so it counts as the newest.
      writeGraph({ key: newKey(), edited: now - index, ...twin, scene });
      removeGraph(key);
    } catch {
      // The next visit tries again.
    }
  }
}
