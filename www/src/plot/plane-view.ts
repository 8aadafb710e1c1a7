import { mix, toHex, toTriple } from "../scene/colours.js";
import { EMPTY, type Scene } from "../scene/scene.js";
import { CurveLayer } from "./curve-layer.js";
import { fromNumber, magnitude, roundTo, toLabel, withFigures } from "./decimal.js";
import { drawGrid } from "./grid.js";
import type { Item } from "./items.js";
import type { Palette } from "./palette.js";
import type { Status } from "./status.js";
import type { Services, View } from "./view.js";
import { both, Frame, fromViewport, type Pair, spanning, toViewport } from "./viewport.js";

export class PlaneView implements View {
  private scene = EMPTY;
  private frame = new Frame(toViewport(EMPTY.plane), [1, 1]);
  private layers: { item: Item; layer: CurveLayer }[] = [];

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {}

  get caption(): string {
    const [x, y] = this.frame.viewport.extents;
    const center = [x, y].map(({ center, radius }) => toLabel(roundTo(center, magnitude(radius) - 2), 14));
    return `(${center.join(", ")}) ± ${toLabel(withFigures(x.radius, 2), 9)}`;
  }

  show(scene: Scene, items: readonly Item[], size: Pair<number>): void {
    if (scene.plane !== this.scene.plane || size !== this.frame.size)
      this.frame = new Frame(toViewport(scene.plane), size);
    this.scene = scene;
    // A line keeps its layer, and so its picture, when it moves in the list and when it is edited.
    const spare = new Set(this.layers);
    const take = (suits: (old: PlaneView["layers"][number]) => boolean): CurveLayer | undefined =>
      [...spare].find((old) => suits(old) && spare.delete(old))?.layer;
    const unchanged = items.map((item) => take((old) => old.item.source.text === item.source.text));
    this.layers = items.map((item, k) => ({
      item,
      layer:
        unchanged[k] ?? take((old) => old.item.index === item.index) ?? new CurveLayer(this.services, this.onChange),
    }));
    for (const { layer } of spare) layer.stop();
    for (const { item, layer } of this.layers)
      layer.show({ source: item.source, frame: this.frame, bare: scene.plane.bare });
  }

  draw(context: CanvasRenderingContext2D, palette: Palette, density: number): void {
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, ...this.frame.size);
    drawGrid(context, this.frame, palette, density);
    for (const { item, layer } of this.layers) {
      layer.draw(
        context,
        this.frame,
        toHex(mix(toTriple(item.line.colour), [1, 1, 1], palette.lightening)),
        palette,
        density,
      );
    }
  }

  statusOf(item: Item): Status {
    return this.layers.find((entry) => entry.item === item)?.layer.status ?? { state: "working" };
  }

  moved(from: Pair<number>, to: Pair<number>, factor: number): Partial<Scene> {
    return { plane: { ...this.scene.plane, ...fromViewport(this.frame.moved(from, to, factor)) } };
  }

  async fitted(signal: AbortSignal): Promise<Partial<Scene>> {
    const drawn = this.layers.filter(({ layer }) => layer.status.state !== "error");
    const found = await Promise.all(
      drawn.map(({ item }) => this.services.pool.run("landmarks", { source: item.source }, { signal })),
    );
    const points = found.flat().filter((point) => point.every((c) => Math.abs(c) < 1e300));
    if (points.length === 0) points.push([0, 0]);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      both((axis) => points.reduce((best, p) => pick(best, p[axis]), points[0]?.[axis] ?? 0)),
    );
    const [lows, highs] = [low, high] as [Pair<number>, Pair<number>];
    const sides = both((axis) => highs[axis] - lows[axis]);
    const farthest = Math.max(...lows.map(Math.abs), ...highs.map(Math.abs));
    // Landmarks that coincide give no scale. Nor do those that doubles cannot tell apart.
    const largest = Math.max(...sides) > 1e-12 * farthest ? Math.max(...sides) : Math.max(24, 1e-6 * farthest);
    const margins = both((axis) => (sides[axis] > 1e-9 * largest ? sides[axis] : largest) / 8);
    const bound = (ends: Pair<number>, side: number) =>
      both((axis) => roundTo(fromNumber(ends[axis] + side * margins[axis]), magnitude(fromNumber(margins[axis])) - 2));
    return { plane: { ...this.scene.plane, ...fromViewport(spanning(bound(lows, -1), bound(highs, 1))) } };
  }

  stop(): void {
    for (const { layer } of this.layers) layer.stop();
  }

  resume(): void {
    for (const { layer } of this.layers) if (layer.status.state === "stopped") layer.resume();
  }
}
