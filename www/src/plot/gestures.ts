// Mouse, touch and keys, reduced to one kind of move.
import { both, type Pair } from "../view/pair.js";

/** In CSS pixels from the element's corner. */
export type Point = Pair<number>;

/** The point `from` goes to `to`, and everything grows by `factor` about it. */
export type Move = (from: Point, to: Point, factor: number) => void;

const KEY_STEP = 48;
const KEY_ZOOM = 1.5;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function centerOf(points: readonly Point[]): Point {
  return both((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

function spreadOf(points: readonly Point[]): number {
  const [x, y] = centerOf(points);
  return points.reduce((sum, point) => sum + Math.hypot(point[0] - x, point[1] - y), 0);
}

/** While `isActive` says no, the wheel is left to scroll the page. */
export function listenForGestures(element: HTMLElement, move: Move, reset: () => void, isActive: () => boolean): void {
  const pointers = new Map<number, Point>();
  const locate = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
  });
  element.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = [...pointers.values()];
    const after = [...pointers.set(event.pointerId, locate(event)).values()];
    const isPinch = spreadOf(before) > 1 && spreadOf(after) > 1;
    move(centerOf(before), centerOf(after), isPinch ? spreadOf(after) / spreadOf(before) : 1);
  });
  element.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  element.addEventListener("dblclick", (event) => move(locate(event), locate(event), event.shiftKey ? 0.5 : 2));
  element.addEventListener(
    "wheel",
    (event) => {
      if (!isActive()) return;
      event.preventDefault();
      const distance = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
      // Browsers report a pinch on a trackpad as a small turn of the wheel with Ctrl held.
      const exponent = Math.max(-1, Math.min(1, -distance * (event.ctrlKey ? 0.01 : 0.002)));
      move(locate(event), locate(event), Math.exp(exponent));
    },
    { passive: false },
  );
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const center: Point = [element.clientWidth / 2, element.clientHeight / 2];
    const arrow = ARROWS[event.key];
    const zoom = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM, PageUp: 10, PageDown: 0.1 }[event.key];
    if (arrow)
      move(
        center,
        both((axis) => center[axis] + arrow[axis] * KEY_STEP * (event.shiftKey ? 4 : 1)),
        1,
      );
    else if (zoom) move(center, center, zoom);
    else if (event.key === "0" || event.key === "Home") reset();
    else return;
    event.preventDefault();
  });
}
