// What the page around a widget looks like, and when that may have changed.
import { blankCanvas, context2d, windowOf } from "../ui/dom.js";

const DARK_SYSTEM = "(prefers-color-scheme: dark)";
/** A transform that a script animates is followed once it rests. */
const SETTLING_MS = 50;

/** From the element itself outwards, through slots and shadow roots. */
function ancestry(element: Element | null | undefined): Element[] {
  if (!element) return [];
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return [element, ...ancestry(parent)];
}

/** Undefined if it is mostly transparent. Painting reads every notation of a colour. */
function isLight(colour: string): boolean | undefined {
  const context = context2d(blankCanvas([1, 1]));
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
  return alpha < 128 ? undefined : 0.3 * red + 0.6 * green + 0.1 * blue > 128;
}

/** Each site marks its dark mode in its own way, but all show it. A page without colours leaves it to the system. */
export function isOnDark(element: Element): boolean {
  const view = windowOf(element);
  const { color, colorScheme } = view.getComputedStyle(element);
  for (const ancestor of ancestry(element)) {
    const { backgroundColor, backgroundImage } = view.getComputedStyle(ancestor);
    // Only the text tells how dark a picture is.
    if (backgroundImage !== "none") return Boolean(isLight(color));
    const hasLightPaper = isLight(backgroundColor);
    if (hasLightPaper !== undefined) return !hasLightPaper;
  }
  const hasNoColours = colorScheme === "normal" && color === "rgb(0, 0, 0)";
  return isLight(color) || (hasNoColours && view.matchMedia(DARK_SYSTEM).matches);
}

/** Calls `onChange` after all that may change the colours or the transform around `element`, until `signal` aborts. */
export function watchSurroundings(element: Element, onChange: () => void, signal: AbortSignal): void {
  const view = windowOf(element);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const notice = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLING_MS);
  };
  const observer = new MutationObserver(notice);
  for (const ancestor of ancestry(element)) observer.observe(ancestor, { attributes: true });
  // Some sites change their theme by another style sheet.
  const { head } = element.ownerDocument;
  if (head) observer.observe(head, { attributes: true, childList: true, subtree: true });
  for (const type of ["load", "click", "change", "transitionend", "animationend"])
    element.ownerDocument.addEventListener(type, notice, { capture: true, signal });
  view.addEventListener("resize", notice, { signal });
  view.matchMedia(DARK_SYSTEM).addEventListener("change", notice, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
  notice();
}
