import type { SplineSettings } from "../library/protocol.js";
import { mix, toHex, toTriple } from "../scene/colours.js";
import { EMPTY, type Scene } from "../scene/scene.js";
import { ArcLayer, colourOfPart, isStyled } from "./arc-layer.js";
import { CurveLayer } from "./curve-layer.js";
import { magnitude, roundTo, toLabel, withFigures } from "./decimal.js";
import { drawGrid } from "./grid.js";
import { type Item, matched } from "./items.js";
import { drawLabel, drawMarks, type Mark, marksOf } from "./markers.js";
import type { Palette } from "./palette.js";
import { fittingViewport } from "./plane-fit.js";
import { SplineLayer } from "./spline-layer.js";
import type { Status } from "./status.js";
import { Study } from "./study.js";
import { drawTruncation, type Truncation } from "./truncation.js";
import type { Services, View } from "./view.js";
import { Frame, fromViewport, type Pair, toViewport } from "./viewport.js";
import { coordinatesOf, factsOf, LISTED_POINTS } from "./wording.js";

/** Coordinates are fetched with spare places, so that not every step of a zoom asks again. */
const PLACES_AT_ONCE = 30;
const HOVER_PATIENCE_MS = 3000;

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

export class PlaneView implements View {
  readonly study: Study;
  frame = new Frame(toViewport(EMPTY.plane), [1, 1]);
  selected?: ArcChoice;
  truncation?: Truncation;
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
    this.study = new Study(services, onChange, this.followUp);
  }

  get caption(): string {
    const [x, y] = this.frame.viewport.extents;
    const center = [x, y].map(({ center, radius }) => toLabel(roundTo(center, magnitude(radius) - 2), 14));
    return `(${center.join(", ")}) ± ${toLabel(withFigures(x.radius, 2), 9)}`;
  }

  /** Whether markers are still to come. */
  get isStudying(): boolean {
    return this.study.isWorking;
  }

  show(scene: Scene, items: readonly Item[], size: Pair<number>): void {
    if (scene.plane !== this.scene.plane || size !== this.frame.size) {
      [this.frame, this.hovered, this.labelled] = [new Frame(toViewport(scene.plane), size), undefined, undefined];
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
    this.inquire();
  }

  /** `abscissa` asks for series at the points above it. */
  inspect(digits: number | undefined, abscissa: string | undefined): void {
    if (digits === this.inspected && abscissa === this.abscissa) return;
    [this.inspected, this.abscissa] = [digits, abscissa];
    this.inquire();
  }

  select(pick: ArcChoice | undefined): void {
    this.selected = pick;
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
    this.inquire();
  }

  splineOf(item: Item): SplineLayer | undefined {
    return this.layers.find((entry) => entry.item === item)?.spline;
  }

  draw(context: CanvasRenderingContext2D, palette: Palette, density: number): void {
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, ...this.frame.size);
    drawGrid(context, this.frame, palette, density);
    for (const {
      item: { line, index },
      curve,
      arcs,
    } of this.layers) {
      const colour = toHex(mix(toTriple(line.colour), [1, 1, 1], palette.lightening));
      for (const pick of [this.selected, this.hovered]) {
        if (pick?.line === index)
          arcs.highlight(
            context,
            this.frame,
            pick.arc,
            line.colouring === "arcs" ? colourOfPart(pick.arc) : colour,
            density,
          );
      }
      const isByArcs =
        isStyled(line) && !this.scene.plane.bare && arcs.draw(context, this.frame, line, colour, density);
      if (!isByArcs) curve.draw(context, this.frame, colour, palette, density);
    }
    for (const { spline } of this.layers) spline.draw(context, this.frame, palette, density);
    if (this.truncation) drawTruncation(context, this.truncation, this.frame, density);
    this.marks = this.scene.plane.bare
      ? []
      : marksOf(
          this.study,
          this.layers.map(({ item }) => item),
          this.scene.markers,
          this.frame,
        );
    drawMarks(context, this.marks, palette, density);
    if (this.labelled) drawLabel(context, this.labelled, palette, density);
  }

  statusOf(item: Item): Status {
    const layers = this.layers.find((entry) => entry.item === item);
    if (layers?.curve.status.state !== "ready" || !isStyled(item.line))
      return layers?.curve.status ?? { state: "working" };
    const { isWorking, progress, error } = layers.arcs.tracing;
    if (isWorking || error) return error ? { state: "error", error } : { state: "working", progress };
    const isPartial = item.line.hiddenArcs?.length || item.line.hiddenComponents?.length;
    return isPartial ? { ...layers.curve.status, note: "parts hidden" } : layers.curve.status;
  }

  factsOf(item: Item): string {
    const { analysis, features } = this.study.of(item) ?? {};
    const holes = (features?.answer?.holes ?? [])
      .slice(0, LISTED_POINTS)
      .map((hole) => `A hole at ${coordinatesOf(hole, 3)}.`);
    return [analysis?.answer ? factsOf(analysis.answer) : "", ...holes].join(" ").trim();
  }

  point(point: Pair<number> | undefined, reach: number, isClick: boolean): boolean {
    if (!this.hasPointer) {
      this.hasPointer = true;
      this.inquire();
    }
    const before = JSON.stringify([this.hovered, this.labelled?.position]);
    const picks = !point
      ? []
      : this.layers.flatMap(({ item, arcs }) =>
          arcs.arcsAt(point, reach, this.frame, item.line).map((arc) => ({ line: item.index, arc })),
        );
    // Clicking again goes on to the next of the arcs that coincide on the screen.
    const next =
      picks[
        (picks.findIndex(({ line, arc }) => line === this.selected?.line && arc === this.selected.arc) + 1) %
          picks.length
      ];
    this.labelled =
      point &&
      this.marks.findLast(({ position }) => Math.hypot(position[0] - point[0], position[1] - point[1]) < 1.3 * reach);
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
    this.study.close();
  }

  private newLayers(): Omit<Layers, "item"> {
    return {
      curve: new CurveLayer(this.services, this.followUp),
      arcs: new ArcLayer(this.services, this.onChange),
      spline: new SplineLayer(this.services, this.onChange),
    };
  }

  private readonly followUp = (): void => {
    this.inquire();
    this.onChange();
  };

  /** Starts what is to follow the pictures. */
  private inquire(): void {
    if (this.isClosed) return;
    const depth = Math.max(...this.frame.rulers.map((ruler) => -magnitude(ruler.unit)));
    const digits = PLACES_AT_ONCE * Math.ceil((Math.max(depth, this.inspected ?? 0, 0) + 8) / PLACES_AT_ONCE);
    const isDrawn = (item: Item): boolean =>
      this.layers.some((entry) => entry.item === item && entry.curve.status.state === "ready");
    const wants = {
      markers: this.scene.markers,
      digits,
      abscissa: this.abscissa,
      isWatched: this.inspected !== undefined,
    };
    this.study.update(
      this.layers.map(({ item }) => item),
      isDrawn,
      wants,
    );
    for (const { item, arcs, spline } of this.layers) {
      spline.show(item.source, this.frame, this.splineSettings);
      const isNeeded = isStyled(item.line) || item.index === this.selected?.line;
      arcs.show(
        item.source,
        this.frame,
        !isDrawn(item) ? 0 : isNeeded ? Infinity : this.hasPointer ? HOVER_PATIENCE_MS : 0,
      );
    }
  }
}

function stop({ curve, arcs, spline }: Layers): void {
  spline.fitting.cancel();
  curve.stop();
  arcs.tracing.cancel();
}
