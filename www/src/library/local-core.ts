import { Engine } from "../../generated/core.js";
import { instantiate } from "./instance.js";
import type { ReplyOf, RequestOf } from "./protocol.js";

/** The calls that never pause. */
type Immediate = "hiddenLines" | "lineDrawing" | "marksInSpace" | "truncation";

/** Makes quick calls on this thread, so that lines are painted in the same frame as the picture that hides them. */
export class LocalCore {
  private constructor(private readonly engine: Engine) {}

  static async load(module: WebAssembly.Module): Promise<LocalCore> {
    await instantiate(module);
    // Such calls neither wait to be woken nor hand out subtasks.
    const unused = (): void => {};
    return new LocalCore(new Engine(0, unused, unused));
  }

  run<Name extends Immediate>(name: Name, request: RequestOf<Name>): ReplyOf<Name> {
    const task = this.engine.start({ [name]: request }, undefined);
    try {
      return task.step(Infinity);
    } finally {
      task.free();
    }
  }
}
