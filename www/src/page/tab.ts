// What a tab keeps for its own reload, in session storage. A duplicated tab starts with a copy.
import { Work } from "./work.js";

const KEY = "zeroset.tab";

export function recallTab(): Work[] {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "[]").map(Work.fromRecord);
  } catch {
    return [];
  }
}

/** Whether it worked. */
export function rememberTab(works: readonly Work[]): boolean {
  try {
    // If the write fails, a reload must not find an earlier state.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(works.map((work) => work.toRecord())));
    return true;
  } catch {
    return false;
  }
}
