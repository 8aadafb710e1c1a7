import type { Source } from "../library/protocol.js";
import type { Scene } from "../scene/scene.js";
import type { SpaceCurve } from "../types.js";
import type { Item } from "../view/items.js";
import { Query } from "../view/query.js";
import type { Status } from "../view/status.js";
import type { Services } from "../view/view.js";
import { boxFor } from "./box.js";
import { isBlank } from "./curve-layer.js";

const TIME_LIMIT_MS = 10_000;

/** The parts of a surface that rays miss. They are sought in the background. */
export class LonePartsLayer {
  readonly search: Query<{ source: Source; drawing: SpaceCurve }>;
  private source?: Source;

  constructor(
    private readonly services: Services,
    onChange: () => void,
  ) {
    this.search = new Query(onChange);
  }

  get drawing(): SpaceCurve | undefined {
    const { answer } = this.search;
    return answer?.source === this.source ? answer?.drawing : undefined;
  }

  show({ source }: Item, { radius }: Scene["space"]): void {
    const request = { surface: source, ...boxFor(radius) };
    this.source = source;
    this.search.ask(JSON.stringify(request), TIME_LIMIT_MS, async (options) => ({
      source,
      drawing: await this.services.pool.run("loneParts", request, options),
    }));
  }

  stop(): void {
    this.search.cancel();
  }

  resume(): void {}

  /** What becomes of the status of the surface's picture. */
  amend(status: Status): Status {
    const { isWorking, isTimedOut, error, progress } = this.search;
    if (status.state !== "ready") return status;
    if (isWorking) return status.isEmpty ? { state: "working", progress } : status;
    const isUnchecked = isTimedOut || error || !this.drawing;
    const note = isUnchecked ? `${status.note}; lone curves and points not checked` : status.note;
    return { ...status, note, isEmpty: status.isEmpty && isBlank(this.drawing) };
  }
}
