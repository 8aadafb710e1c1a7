// Turns code blocks of the language `zeroset` into widgets. Markdown and MathJax leave the text of those alone.
import { h } from "../ui/dom.js";
import { LOOKS, PARTS } from "./author.js";
import { splitLines } from "./content.js";
import { arrival } from "./parsing.js";

/** Tools name the language on the `code`, on the `pre`, or on a `div` around that. */
const MARKED = ":is(pre > code, pre):is(.zeroset, .language-zeroset), div:is(.language-zeroset, .highlight-zeroset)";

/** No other name is passed on, or whoever may write Markdown could set `onclick`. */
const NAMES = new Set([...PARTS, ...LOOKS].filter((name) => name !== "equations"));
/** `circle: x^2 + y^2 = 1` is an equation with a name. So would `veiw: 2` be, and be drawn without a word. */
const DRAWABLE = /^\(|[=<>≤≥≠\\]/;
/** The value of `parameters` looks like an equation, so its misspellings are told by their start. */
const MISSPELT = /^param(?!etri)/;

/** Highlighters may number the lines, end them with elements alone, and add a button that copies them. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches(".linenos, button")) return "";
  return Array.from(node.childNodes, textOf).join("") + (node.matches("br, tr") ? "\n" : "");
}

/** The widget, or the text under a message. */
function elementFor(text: string): HTMLElement {
  const attributes: Record<string, string> = {};
  const equations: string[] = [];
  for (const line of splitLines(text)) {
    // `width:= 2` is a definition.
    const [, word = "", value = ""] = /^([a-z]{3,}):(?!=)\s*(.*)/is.exec(line) ?? [];
    const name = word.toLowerCase();
    const isKnown = NAMES.has(name);
    if (isKnown && equations.length === 0) attributes[name] = value;
    else if (!isKnown && (!name || (DRAWABLE.test(value) && !MISSPELT.test(name)))) equations.push(line);
    else {
      const cause = isKnown
        ? "must stand above the equations"
        : `is not one of the attributes ${[...NAMES].join(", ")}`;
      return h("div", {}, h("p", { role: "alert" }, `zeroset: “${word}” ${cause}.`), h("pre", {}, text));
    }
  }
  return h("zero-set", { ...attributes, equations: equations.join("\n") });
}

async function replace(marked: Element): Promise<void> {
  const block = marked.closest<HTMLElement>("pre, div");
  // In an editor, the widget would be saved in the place of its source.
  if (!block || block.isContentEditable) return;
  await arrival(block);
  // A block may be marked twice.
  if (!block.isConnected) return;
  const element = elementFor(textOf(block));
  if (block.id) element.id = block.id;
  block.replaceWith(element);
}

function replaceIn(node: Node): void {
  if (!(node instanceof Element)) return;
  if (node.matches(MARKED)) replace(node);
  else node.querySelectorAll(MARKED).forEach(replace);
}

/** Slides, notebooks and sites that load pages in place add their blocks later. */
export function watchFences(): void {
  replaceIn(document.documentElement);
  new MutationObserver((records) => {
    for (const { addedNodes } of records) addedNodes.forEach(replaceIn);
  }).observe(document, { childList: true, subtree: true });
}
