// What is found out about the curves of a scene, behind their pictures.
import type { Features, Landmarks, Source } from "../library/protocol.js";
import type { Marker } from "../scene/scene.js";
import type { Analysis, Branches, Intersection } from "../types.js";
import { Inquiry } from "./inquiry.js";
import type { Item } from "./items.js";
import type { Services } from "./view.js";

/** A curve that nobody is asking about gets this much time. */
const UNWATCHED_MS = 10_000;
/** Only so many curves are intersected with each other, since the pairs grow quickly. */
export const MOST_INTERSECTED = 12;

const SERIES_TERMS = 6;

export interface CurveFacts {
  readonly analysis: Inquiry<Analysis>;
  readonly features: Inquiry<Features>;
  readonly landmarks: Inquiry<Landmarks>;
  /** At each singular point, once someone is watching. */
  readonly germs: Inquiry<Branches>[];
  /** At the points above the abscissa that is wanted. */
  readonly series: Inquiry<Branches | undefined>;
  /** With each earlier curve. */
  readonly meetings: Map<Source, Inquiry<Intersection>>;
}

export interface Wants {
  readonly markers: readonly Marker[];
  /** Decimal places. */
  readonly digits: number;
  /** Where series are wanted, as exact text. */
  readonly abscissa?: string;
  /** Whether someone is waiting for the answers. */
  readonly isWatched: boolean;
}

export class Study {
  private readonly facts = new Map<Source, CurveFacts>();

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
    /** An analysis raises further questions, so the owner should update. */
    private readonly onAnalysis: () => void,
  ) {}

  get isWorking(): boolean {
    return [...this.facts.values()].flatMap(inquiries).some((inquiry) => inquiry.isWorking);
  }

  of({ source }: Item): CurveFacts | undefined {
    return this.facts.get(source);
  }

  /** Forgets all but `items`, and starts on those that `isDrawn`. */
  update(
    items: readonly Item[],
    isDrawn: (item: Item) => boolean,
    { markers, digits, abscissa, isWatched }: Wants,
  ): void {
    const isGone = (source: Source): boolean => !items.some((item) => item.source === source);
    for (const [source, facts] of this.facts) {
      if (isGone(source) && this.facts.delete(source)) for (const inquiry of inquiries(facts)) inquiry.cancel();
      for (const [other, meeting] of facts.meetings)
        if (isGone(other) && facts.meetings.delete(other)) meeting.cancel();
    }
    const { pool, backend } = this.services;
    const [key, patience] = [String(digits), isWatched ? Infinity : UNWATCHED_MS];
    for (const [index, item] of items.entries()) {
      const { source } = item;
      if (!this.facts.has(source) && !isDrawn(item)) continue;
      const facts: CurveFacts = this.facts.get(source) ?? {
        analysis: new Inquiry(this.onAnalysis),
        features: new Inquiry(this.onChange),
        landmarks: new Inquiry(this.onChange),
        germs: [],
        series: new Inquiry(this.onChange),
        meetings: new Map(),
      };
      this.facts.set(source, facts);
      facts.analysis.ask(key, patience, (options) => pool.run("analyze", { source, digits }, { ...options, backend }));
      facts.features.ask(key, patience, (options) => pool.run("features", { source, digits }, { ...options, backend }));
      for (const index of (isWatched && facts.analysis.answer?.singularPoints.keys()) || []) {
        facts.germs[index] ??= new Inquiry(this.onChange);
        facts.germs[index].ask("", patience, (options) =>
          pool.run("branches", { source, index, terms: SERIES_TERMS }, options),
        );
      }
      if (abscissa !== undefined) {
        facts.series.ask(`${key} ${abscissa}`, patience, async (options) =>
          abscissa.trim()
            ? pool.run("branches", { source, x: abscissa, terms: SERIES_TERMS, digits }, options)
            : undefined,
        );
      }
      if (markers.includes("extremes") || markers.includes("intercepts")) {
        facts.landmarks.ask(key, patience, (options) =>
          pool.run("landmarks", { source, digits }, { ...options, backend }),
        );
      }
      if (!markers.includes("intersections") || index >= MOST_INTERSECTED) continue;
      for (const { source: other } of items.slice(0, index).filter((earlier) => this.facts.has(earlier.source))) {
        const meeting = facts.meetings.get(other) ?? new Inquiry<Intersection>(this.onChange);
        facts.meetings.set(other, meeting);
        meeting.ask(key, patience, (options) =>
          pool.run("intersect", { pair: [other, source], digits }, { ...options, backend }),
        );
      }
    }
  }

  close(): void {
    this.update([], () => false, { markers: [], digits: 0, isWatched: false });
  }
}

export function inquiries({ analysis, features, landmarks, germs, series, meetings }: CurveFacts): Inquiry<unknown>[] {
  return [analysis, features, landmarks, ...germs, series, ...meetings.values()];
}
