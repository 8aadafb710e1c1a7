// Grid lines and axes, which lie under the curves, and their numbers and names, which lie over them.
import { fromNumber } from "../scene/decimal.js";
import { lettered } from "../view/names.js";
import { both, type Pair } from "../view/pair.js";
import type { Palette } from "../view/palette.js";
import { type Tick, ticksOf } from "../view/ticks.js";
import type { Box, Clearance } from "./clearance.js";
import { writeClear } from "./labels.js";
import type { Frame } from "./viewport.js";

/** In CSS pixels. */
const LEAST_LABEL_SPACING = 76;
const TIGHTEST_SPACING = 40;
/** Of the shorter side. Numbers may lie 2.5 times their least spacing apart, and a small picture must still have some. */
const MOST_SPACING_SHARE = 1 / 5;
const GAP = 5;
/** What the plot's buttons may cover of its top right corner, from some width on. */
const BUTTONS = { width: 50, height: 230, from: 480 };

export class Grid {
  private readonly ticks: Pair<Tick[]>;
  private readonly origin: Pair<number>;
  private readonly font: string;

  /** `density` is the number of canvas pixels in a CSS pixel. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly frame: Frame,
    private readonly palette: Palette,
    private readonly density: number,
    inPi: Pair<boolean> = [false, false],
  ) {
    const ticks = (axis: 0 | 1, spacing: number): Tick[] => ticksOf(frame.rulers[axis], spacing, inPi[axis]);
    this.font = `${12 * density}px system-ui, sans-serif`;
    context.font = this.font;
    const roomy = MOST_SPACING_SHARE * Math.min(...frame.size);
    const spacing = Math.min(Math.max(roomy, TIGHTEST_SPACING * density), LEAST_LABEL_SPACING * density);
    const widest = Math.max(0, ...ticks(0, spacing).map(({ label }) => this.widthOf(label)));
    this.ticks = both((axis) => ticks(axis, Math.max(spacing, widest + 24 * density)));
    this.origin = frame.positionOf(both(() => fromNumber(0)));
  }

  drawLines(): void {
    const { context, palette, ticks, origin } = this;
    const [width, height] = this.frame.size;
    const thickness = Math.max(1, Math.floor(this.density));
    const rule = (colour: string, [xs, ys]: Pair<readonly number[]>): void => {
      context.fillStyle = colour;
      for (const x of xs) context.fillRect(Math.round(x - thickness / 2), 0, thickness, height);
      for (const y of ys) context.fillRect(0, Math.round(y - thickness / 2), width, thickness);
    };
    const positions = (isMajor: boolean): Pair<number[]> =>
      both((axis) => ticks[axis].filter(({ label }) => (label !== undefined) === isMajor).map((tick) => tick.position));
    rule(palette.minorGrid, positions(false));
    rule(palette.majorGrid, positions(true));
    rule(palette.axes, [[origin[0]], [origin[1]]]);
  }

  /** Text follows its axis, and stays at the border once that has left the view. Gives the room that it takes. */
  drawText(names: readonly string[] | undefined, clearance: Clearance): Box[] {
    const { context, palette } = this;
    if (!palette.labels) return [];
    context.save();
    Object.assign(context, { fillStyle: palette.labels, font: this.font, textAlign: "left", textBaseline: "middle" });
    const boxes = [...this.writeNumbers(clearance), ...(names ? this.writeNames(names) : [])];
    context.restore();
    return boxes;
  }

  private writeNumbers(clearance: Clearance): Box[] {
    const [[width, height], [originX, originY], gap] = [this.frame.size, this.origin, GAP * this.density];
    const baseline = Math.min(Math.max(originY, 0) + 2.2 * gap, height - 2 * gap);
    const hasOrigin = originX > 3 * gap && originX < width && originY > 0 && originY < height - 4 * gap;
    const boxes: Box[] = [];
    /** The first of the places is the usual one. */
    const put = (key: string, text: string, lefts: readonly number[], middles: readonly number[]): void => {
      const { width, height } = this.boxOf(text, 0, 0);
      const places = middles.flatMap((middle) =>
        lefts.map((left) => ({ left, top: middle - height / 2, width, height })),
      );
      // The origin needs its number less than a curve there needs its pixels.
      const box = clearance.firstFree(key, places, boxes) ?? (key === "origin" ? undefined : places[0]);
      if (box) boxes.push(this.write(text, box));
    };
    const levels = originY > 4 * gap && originY < height ? [baseline, originY - 2 * gap] : [baseline];
    if (hasOrigin) put("origin", "0", [originX - 2.4 * gap, originX + 1.1 * gap], levels);
    for (const { label, position } of this.ticks[0]) {
      const room = this.widthOf(label);
      const left = position - room / 2;
      if (label && !(hasOrigin && label === "0") && left > 0 && left + room < width)
        put(`x ${label}`, label, [left, position - room - 1.4 * gap, position + 1.4 * gap], levels);
    }
    for (const { label, position } of this.ticks[1]) {
      const left = Math.max(Math.min(originX, width) - gap - this.widthOf(label), gap);
      const lefts = originX > 0 && originX < width ? [left, Math.max(originX + 1.2 * gap, left)] : [left];
      const isClear = Math.abs(position - baseline) > 3 * gap && position > 2 * gap && position < height - 2 * gap;
      if (label && isClear) put(`y ${label}`, label, lefts, [position, position - 2 * gap, position + 2.2 * gap]);
    }
    return boxes;
  }

  /** Each stands at the end of its axis, on the side that has no numbers. */
  private writeNames(names: readonly string[]): Box[] {
    const { density } = this;
    const [[width, height], [originX, originY], gap] = [this.frame.size, this.origin, GAP * density];
    const [across, upward] = both((axis) => lettered(names[axis] ?? ""));
    this.context.font = `italic ${18 * density}px "Times New Roman", serif`;
    const level = originY < 5 * gap ? Math.max(originY, 0) + 6 * gap : Math.min(originY - 2.6 * gap, height - 6 * gap);
    const rightAt = (y: number): number =>
      width - 2 * gap - (width > BUTTONS.from * density && y < BUTTONS.height * density ? BUTTONS.width * density : 0);
    const top = originY < 5 * gap ? 7 * gap : 2.8 * gap;
    const left = Math.min(Math.max(originX + 1.6 * gap, 9 * gap), rightAt(top) - 4 * gap - this.widthOf(upward));
    return [
      this.write(across, this.boxOf(across, rightAt(level) - this.widthOf(across), level)),
      this.write(upward, this.boxOf(upward, left, top)),
    ];
  }

  private widthOf(text: string | undefined): number {
    return text ? this.context.measureText(text).width : 0;
  }

  private boxOf(text: string, left: number, middle: number): Box {
    const height = 12 * this.density;
    return { left, top: middle - height / 2, width: this.widthOf(text), height };
  }

  private write(text: string, box: Box): Box {
    writeClear(this.context, text, [box.left, box.top + box.height / 2], this.palette, this.density);
    return box;
  }
}
