// What is found out about the curves of a scene, behind their pictures.
import type { RunOptions } from "../library/pool.js";
import type { Features, Landmarks, Source, ViewBounds } from "../library/protocol.js";
import type { Marker } from "../scene/scene.js";
import type { Analysis, Branches, Intersection } from "../types.js";
import type { Item } from "../view/items.js";
import { Query } from "../view/query.js";
import type { Services } from "../view/view.js";

/** A curve that nobody is asking about gets this much time. */
const UNWATCHED_MS = 10_000;
/** Only so many curves are intersected with each other, since the pairs grow quickly. */
export const MOST_INTERSECTED = 12;

const SERIES_TERMS = 6;

/** How far a list of points reaches. */
export type Coverage = Pick<Intersection, "inView" | "incomplete">;

/** The queries about one curve. */
export interface CurveFacts {
  readonly analysis: Query<Analysis>;
  readonly features: Query<Features>;
  readonly landmarks: Query<Landmarks>;
  /** At each singular point, once someone is watching. */
  readonly singularBranches: Query<Branches>[];
  /** At the points above the abscissa that is wanted. */
  readonly series: Query<Branches | undefined>;
  /** With each earlier curve. */
  readonly intersections: Map<Source, Query<Intersection>>;
}

/** Which facts are wanted, and how precisely. */
export interface FactsRequest {
  readonly markers: readonly Marker[];
  readonly view: ViewBounds;
  /** Decimal places. */
  readonly digits: number;
  /** Where series are wanted, as exact text. */
  readonly abscissa?: string;
  /** Whether someone is waiting for the answers. */
  readonly isWatched: boolean;
}

/** Keeps the facts of each curve, and starts and cancels their queries. */
export class FactFinder {
  private readonly facts = new Map<Source, CurveFacts>();
  /** The view that each query was last asked about. */
  private readonly views = new WeakMap<object, ViewBounds>();

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
    /** Some answers raise further questions, so the owner should update. */
    private readonly onAnswer: () => void,
  ) {}

  get isWorking(): boolean {
    return [...this.facts.values()].flatMap(queriesOf).some((query) => query.isWorking);
  }

  of({ source }: Item): CurveFacts | undefined {
    return this.facts.get(source);
  }

  /** Forgets all but `items`, and starts on those that `isDrawn`. */
  update(items: readonly Item[], isDrawn: (item: Item) => boolean, request: FactsRequest): void {
    this.forgetAllBut(items);
    const known: Source[] = [];
    for (const [index, item] of items.entries()) {
      const { source } = item;
      if (!this.facts.has(source) && !isDrawn(item)) continue;
      const facts = this.facts.get(source) ?? this.newFacts();
      this.facts.set(source, facts);
      const isIntersected = request.markers.includes("intersections") && index < MOST_INTERSECTED;
      this.ask(source, facts, isIntersected ? known : [], request);
      known.push(source);
    }
  }

  private forgetAllBut(items: readonly Item[]): void {
    const isGone = (source: Source): boolean => !items.some((item) => item.source === source);
    for (const [source, facts] of this.facts) {
      if (isGone(source) && this.facts.delete(source)) for (const query of queriesOf(facts)) query.cancel();
      for (const [other, query] of facts.intersections)
        if (isGone(other) && facts.intersections.delete(other)) query.cancel();
    }
  }

  private newFacts(): CurveFacts {
    return {
      analysis: new Query(this.onAnswer),
      features: new Query(this.onAnswer),
      landmarks: new Query(this.onAnswer),
      singularBranches: [],
      series: new Query(this.onChange),
      intersections: new Map(),
    };
  }

  /** `others` are the curves to intersect it with. */
  private ask(source: Source, facts: CurveFacts, others: readonly Source[], request: FactsRequest): void {
    const { markers, digits, abscissa, isWatched } = request;
    const { pool, backend } = this.services;
    const key = String(digits);
    const timeLimit = timeLimitOf(request);
    facts.analysis.ask(key, timeLimit, (options) => pool.run("analyze", { source, digits }, { ...options, backend }));
    this.askInView(facts.features, request, (view, options) =>
      pool.run("features", { source, digits, view }, { ...options, backend }),
    );
    const watchedPoints = (isWatched && facts.analysis.answer?.singularPoints) || [];
    for (const index of watchedPoints.keys()) {
      facts.singularBranches[index] ??= new Query(this.onChange);
      facts.singularBranches[index].ask("", timeLimit, (options) =>
        pool.run("branches", { source, index, terms: SERIES_TERMS }, options),
      );
    }
    if (abscissa !== undefined) {
      facts.series.ask(`${key} ${abscissa}`, timeLimit, async (options) =>
        abscissa.trim()
          ? pool.run("branches", { source, x: abscissa, terms: SERIES_TERMS, digits }, options)
          : undefined,
      );
    }
    if (markers.includes("extremes") || markers.includes("intercepts")) {
      this.askInView(facts.landmarks, request, (view, options) =>
        pool.run("landmarks", { source, digits, view }, { ...options, backend }),
      );
    }
    for (const other of others) {
      const query = facts.intersections.get(other) ?? new Query<Intersection>(this.onAnswer);
      facts.intersections.set(other, query);
      this.askInView(query, request, (view, options) =>
        pool.run("intersect", { pair: [other, source], digits, view }, { ...options, backend }),
      );
    }
  }

  /** Only an answer that holds for one view is asked for again in the next, so panning never restarts algebra. */
  private askInView<Answer extends Coverage>(
    query: Query<Answer>,
    request: FactsRequest,
    run: (view: ViewBounds, options: RunOptions) => Promise<Answer>,
  ): void {
    const view = query.answer?.inView ? request.view : (this.views.get(query) ?? request.view);
    this.views.set(query, view);
    query.ask(`${request.digits} ${view}`, timeLimitOf(request), (options) => run(view, options));
  }

  close(): void {
    this.forgetAllBut([]);
  }
}

function timeLimitOf({ isWatched }: FactsRequest): number {
  return isWatched ? Infinity : UNWATCHED_MS;
}

export function queriesOf({
  analysis,
  features,
  landmarks,
  singularBranches,
  series,
  intersections,
}: CurveFacts): Query<unknown>[] {
  return [analysis, features, landmarks, ...singularBranches, series, ...intersections.values()];
}
