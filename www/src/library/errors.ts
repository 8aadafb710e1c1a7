import type { ErrorKind, ZerosetError } from "../types.js";
import type { CoreRefusal, Refusal } from "./protocol.js";

export function refusal(kind: ErrorKind, message: string, span?: ZerosetError["span"]): ZerosetError {
  return Object.assign(new Error(message), { name: "ZerosetError", kind }, span && { span });
}

export function cancelled(): ZerosetError {
  return refusal("cancelled", "The computation was cancelled.");
}

/** Whatever was thrown, as plain data. Anything that is not a refusal is a fault of ours. */
export function describe(thrown: unknown): Refusal {
  if (typeof thrown === "object" && thrown !== null && "kind" in thrown) {
    const { kind, message, span } = thrown as CoreRefusal;
    return { kind, message, span };
  }
  return { kind: "internal", message: `The computation failed, perhaps for lack of memory (${thrown}).` };
}
