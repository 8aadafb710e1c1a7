// What Open lists: the stored graphs, and the work that storage refused.
import type { Scene } from "../scene/scene.js";
import type { Autosave } from "./autosave.js";
import { type Graph, listGraphs, removeGraph, takeOverOldKeys } from "./graphs.js";
import { Work } from "./work.js";

export interface Recent {
  readonly scene: Scene;
  readonly edited?: number;
  /** It may change while the list is shown. */
  isSaved(): boolean;
  /** Whether this tab shows it. */
  readonly isCurrent: boolean;
  readonly work: Work;
  /** Returns what puts it back. */
  remove(): () => void;
}

function stored(graph: Graph, autosave: Autosave): Recent {
  const { key, scene, edited } = graph;
  const isCurrent = autosave.current.owns(graph) && !autosave.current.isEdited;
  const remove = (): (() => void) => {
    const putBack = removeGraph(key);
    return () => {
      try {
        putBack();
      } catch {
        // Waiting work has taken its room, so now it waits in turn.
        autosave.unsaved.add(Work.own(scene));
      }
    };
  };
  return {
    scene,
    edited,
    isSaved: () => true,
    isCurrent,
    work: isCurrent ? autosave.current : Work.resume(graph),
    remove,
  };
}

function waiting(work: Work, autosave: Autosave): Recent {
  const isSaved = (): boolean => !autosave.unsaved.has(work);
  const remove = (): (() => void) => {
    // It may have been saved since it was listed.
    if (isSaved() && work.key) return stored({ key: work.key, scene: work.scene }, autosave).remove();
    const putBack = work.discard();
    autosave.unsaved.delete(work);
    return () => {
      putBack();
      autosave.unsaved.add(work);
    };
  };
  return { scene: work.scene, edited: work.edited, isSaved, isCurrent: work === autosave.current, work, remove };
}

/** Newest first. */
export function listRecent(autosave: Autosave): Recent[] {
  autosave.flush();
  takeOverOldKeys();
  const unsaved = [...autosave.unsaved].filter((work) => work.isEdited);
  const all = [
    ...unsaved.map((work) => waiting(work, autosave)),
    ...listGraphs().map((graph) => stored(graph, autosave)),
  ];
  return all.sort((a, b) => (b.edited ?? 0) - (a.edited ?? 0));
}
