import type { LocalCore } from "../library/local-core.js";
import type { SplineSettings } from "../library/protocol.js";
import { mix, toHex, toTriple } from "../scene/colours.js";
import { magnitude, roundTo, toLabel, withFigures } from "../scene/decimal.js";
import { EMPTY, type Scene } from "../scene/scene.js";
import { type Item, matched } from "../view/items.js";
import type { Pair } from "../view/pair.js";
import type { Palette } from "../view/palette.js";
import type { Status } from "../view/status.js";
import type { Services, View } from "../view/view.js";
import { ArcLayer, colourOfPart, isStyled } from "./arc-layer.js";
import { CurveLayer } from "./curve-layer.js";
import { FactFinder } from "./facts.js";
import { fittingViewport } from "./fit.js";
import { drawGrid } from "./grid.js";
import { drawLabel, drawMarks, type Mark, marksOf } from "./markers.js";
import { SplineLayer } from "./spline-layer.js";
import { drawTruncation, type Truncation } from "./truncation.js";
import { Frame, fromViewport, toViewport } from "./viewport.js";
import { coordinatesOf, factsOf, LISTED_POINTS } from "./wording.js";

/** Coordinates are fetched with spare places, so that not every step of a zoom asks again. */
const PLACES_AT_ONCE = 30;
const HOVER_TIME_LIMIT_MS = 3000;

/** What is drawn of one line. */
interface Layers {
  readonly item: Item;
  readonly curve: CurveLayer;
  readonly arcs: ArcLayer;
  readonly spline: SplineLayer;
}

/** An arc of the line with that index. */
export interface ArcChoice {
  readonly line: number;
  readonly arc: number;
}

/** The picture of the plane: the grid, the layers of each curve, and marks on its points. */
export class PlaneView implements View {
  readonly facts: FactFinder;
  frame = new Frame(toViewport(EMPTY.plane), [1, 1]);
  selected?: ArcChoice;
  truncation?: Truncation;
  /** For truncations, which only an inspector asks for. */
  private core?: LocalCore;
  private splineSettings?: SplineSettings;
  private hovered?: ArcChoice;
  private labelled?: Mark;
  private marks: Mark[] = [];
  private scene = EMPTY;
  private layers: Layers[] = [];
  /** The decimal places that an open inspector wants. */
  private inspected?: number;
  private abscissa?: string;
  /** Arcs are traced for hovering only once a pointer has come by. */
  private hasPointer = false;
  private isClosed = false;

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {
    this.facts = new FactFinder(services, onChange, this.followUp);
  }

  get caption(): string {
    const [x, y] = this.frame.viewport.extents;
    const center = [x, y].map(({ center, radius }) => toLabel(roundTo(center, magnitude(radius) - 2), 14));
    return `(${center.join(", ")}) ± ${toLabel(withFigures(x.radius, 2), 9)}`;
  }

  /** Whether markers are still to come. */
  get hasPendingFacts(): boolean {
    return this.facts.isWorking;
  }

  show(scene: Scene, items: readonly Item[], size: Pair<number>): void {
    if (scene.plane !== this.scene.plane || size !== this.frame.size) {
      this.frame = new Frame(toViewport(scene.plane), size);
      this.hovered = this.labelled = undefined;
    }
    this.scene = scene;
    const { kept, spare } = matched(items, this.layers);
    const isKept = items.some((item, k) => item.index === this.selected?.line && kept[k]?.item.source === item.source);
    if (!isKept) this.selected = undefined;
    if (!items.some((item) => item.source === this.truncation?.source)) this.truncation = undefined;
    this.layers = items.map((item, k) => ({
      ...(kept[k] ?? this.newLayers()),
      item,
    }));
    for (const layers of spare) stop(layers);
    for (const { item, curve } of this.layers)
      curve.show({ source: item.source, frame: this.frame, bare: scene.plane.bare });
    this.startQueries();
  }

  /** `abscissa` asks for series at the points above it. */
  inspect(digits: number | undefined, abscissa: string | undefined): void {
    if (digits === this.inspected && abscissa === this.abscissa) return;
    [this.inspected, this.abscissa] = [digits, abscissa];
    if (digits !== undefined && !this.core) void this.loadCore();
    this.startQueries();
  }

  select(choice: ArcChoice | undefined): void {
    this.selected = choice;
    this.followUp();
  }

  overlay(truncation: Truncation | undefined): void {
    this.truncation = truncation;
    this.onChange();
  }

  /** Shows rational pieces over the curves, or none. */
  approximate(settings: SplineSettings | undefined): void {
    if (settings === this.splineSettings) return;
    this.splineSettings = settings;
    this.startQueries();
  }

  splineOf(item: Item): SplineLayer | undefined {
    return this.layers.find((entry) => entry.item === item)?.spline;
  }

  draw(context: CanvasRenderingContext2D, palette: Palette, density: number): void {
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, ...this.frame.size);
    drawGrid(context, this.frame, palette, density);
    for (const layers of this.layers) this.drawCurve(context, layers, palette, density);
    for (const { spline } of this.layers) spline.draw(context, this.frame, palette, density);
    if (this.truncation && this.core) drawTruncation(context, this.core, this.truncation, this.frame, density);
    this.marks = this.scene.plane.bare ? [] : marksOf(this.facts, this.items, this.scene.markers, this.frame);
    drawMarks(context, this.marks, palette, density);
    if (this.labelled) drawLabel(context, this.labelled, palette, density);
  }

  statusOf(item: Item): Status {
    const layers = this.layers.find((entry) => entry.item === item);
    if (layers?.curve.status.state !== "ready" || !isStyled(item.line))
      return layers?.curve.status ?? { state: "working" };
    const { isWorking, progress, error } = layers.arcs.tracing;
    // A formula that has no arcs, such as a sine, is drawn whole.
    if (error?.kind === "unsupported") return layers.curve.status;
    if (isWorking || error) return error ? { state: "error", error } : { state: "working", progress };
    const isPartial = item.line.hiddenArcs?.length || item.line.hiddenComponents?.length;
    return isPartial ? { ...layers.curve.status, note: "parts hidden" } : layers.curve.status;
  }

  factsOf(item: Item): string {
    const { analysis, features } = this.facts.of(item) ?? {};
    const holes = (features?.answer?.holes ?? [])
      .slice(0, LISTED_POINTS)
      .map((hole) => `A hole at ${coordinatesOf(hole, 3)}.`);
    return [analysis?.answer ? factsOf(analysis.answer) : "", ...holes].join(" ").trim();
  }

  point(point: Pair<number> | undefined, reach: number, isClick: boolean): boolean {
    if (!this.hasPointer) {
      this.hasPointer = true;
      this.startQueries();
    }
    const before = JSON.stringify([this.hovered, this.labelled?.position]);
    const choices = !point
      ? []
      : this.layers.flatMap(({ item, arcs }) =>
          arcs.arcsAt(point, reach, this.frame, item.line).map((arc) => ({ line: item.index, arc })),
        );
    // Clicking again goes on to the next of the arcs that coincide on the screen.
    const current = choices.findIndex(({ line, arc }) => line === this.selected?.line && arc === this.selected.arc);
    const next = choices[(current + 1) % choices.length];
    this.labelled = point && this.markNear(point, 1.3 * reach);
    this.hovered = this.labelled || isClick ? undefined : next;
    if (isClick) this.select(this.labelled ? this.selected : next);
    else if (before !== JSON.stringify([this.hovered, this.labelled?.position])) this.onChange();
    return Boolean(this.labelled ?? next);
  }

  moved(from: Pair<number>, to: Pair<number>, factor: number): Partial<Scene> {
    return { plane: { ...this.scene.plane, ...fromViewport(this.frame.moved(from, to, factor)) } };
  }

  async fitted(signal: AbortSignal): Promise<Partial<Scene>> {
    const sources = this.layers.filter(({ curve }) => curve.status.state !== "error").map(({ item }) => item.source);
    return {
      plane: { ...this.scene.plane, ...fromViewport(await fittingViewport(this.services.pool, sources, signal)) },
    };
  }

  stop(): void {
    this.layers.forEach(stop);
  }

  resume(): void {
    for (const { curve } of this.layers) if (curve.status.state === "stopped") curve.resume();
  }

  close(): void {
    this.isClosed = true;
    this.stop();
    this.facts.close();
  }

  private get items(): Item[] {
    return this.layers.map(({ item }) => item);
  }

  private drawCurve(
    context: CanvasRenderingContext2D,
    { item, curve, arcs }: Layers,
    palette: Palette,
    density: number,
  ): void {
    const { line, index } = item;
    const colour = toHex(mix(toTriple(line.colour), [1, 1, 1], palette.lightening));
    for (const choice of [this.selected, this.hovered]) {
      if (choice?.line !== index) continue;
      const arcColour = line.colouring === "arcs" ? colourOfPart(choice.arc) : colour;
      arcs.highlight(context, this.frame, choice.arc, arcColour, density);
    }
    const isByArcs = isStyled(line) && !this.scene.plane.bare && arcs.draw(context, this.frame, line, colour, density);
    if (!isByArcs) curve.draw(context, this.frame, colour, palette, density);
  }

  private markNear([x, y]: Pair<number>, reach: number): Mark | undefined {
    return this.marks.findLast(({ position: [markX, markY] }) => Math.hypot(markX - x, markY - y) < reach);
  }

  private async loadCore(): Promise<void> {
    // If the core cannot be loaded, the curves say so.
    this.core = await this.services.pool.localCore().catch(() => undefined);
    if (this.truncation) this.onChange();
  }

  private newLayers(): Omit<Layers, "item"> {
    return {
      curve: new CurveLayer(this.services, this.followUp),
      arcs: new ArcLayer(this.services, this.onChange),
      spline: new SplineLayer(this.services, this.onChange),
    };
  }

  private readonly followUp = (): void => {
    this.startQueries();
    this.onChange();
  };

  /** Starts what is to follow the pictures. */
  private startQueries(): void {
    if (this.isClosed) return;
    const depth = Math.max(...this.frame.rulers.map((ruler) => -magnitude(ruler.unit)));
    const digits = PLACES_AT_ONCE * Math.ceil((Math.max(depth, this.inspected ?? 0, 0) + 8) / PLACES_AT_ONCE);
    const isDrawn = (item: Item): boolean =>
      this.layers.some((entry) => entry.item === item && entry.curve.status.state === "ready");
    const request = {
      markers: this.scene.markers,
      view: this.frame.view,
      digits,
      abscissa: this.abscissa,
      isWatched: this.inspected !== undefined,
    };
    this.facts.update(this.items, isDrawn, request);
    for (const { item, arcs, spline } of this.layers) {
      spline.show(item.source, this.frame, this.splineSettings);
      const isNeeded = isStyled(item.line) || item.index === this.selected?.line;
      const hoverLimit = this.hasPointer ? HOVER_TIME_LIMIT_MS : 0;
      const timeLimit = isNeeded ? Infinity : hoverLimit;
      arcs.show(item.source, this.frame, isDrawn(item) ? timeLimit : 0);
    }
  }
}

function stop({ curve, arcs, spline }: Layers): void {
  spline.fitting.cancel();
  curve.stop();
  arcs.tracing.cancel();
}
