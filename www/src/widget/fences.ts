// Turns code blocks of the language `zeroset` into widgets. Markdown and MathJax leave the text of those alone.
import { h } from "../ui/dom.js";
import { attempt } from "./author.js";
import { attributesOf, NAMES } from "./block.js";
import { arrival } from "./parsing.js";

/** Tools name the language on the `code`, on the `pre`, or on a `div` around that. */
const MARKED = ":is(pre > code, pre):is(.zeroset, .language-zeroset), div:is(.language-zeroset, .highlight-zeroset)";

/** These style a block as code. Any other class is the author's, such as that of a slide's fragment. */
const CODE_CLASS = /^(zeroset|language-|highlight|hljs|code-wrapper|sourceCode)/;
/** They say where and when a block shows. */
const KEPT = ["id", "hidden", "data-fragment-index"];

/** Highlighters may number the lines, end them with elements alone, and add a button that copies them. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches(".linenos, button")) return "";
  return Array.from(node.childNodes, textOf).join("") + (node.matches("br, tr") ? "\n" : "");
}

/** The widget, or the text under a message. Pandoc writes what follows the language as attributes of the block. */
function elementFor(block: Element, text: string): HTMLElement {
  const own = attempt(() => attributesOf(text));
  if (own instanceof Error)
    return h("div", {}, h("p", { role: "alert" }, `zeroset: ${own.message}`), h("pre", {}, text));
  const given = NAMES.map((name) => [name, block.getAttribute(name) ?? block.getAttribute(`data-${name}`)]);
  return h("zero-set", { ...Object.fromEntries(given.filter(([, value]) => value !== null)), ...own });
}

function inherit(element: HTMLElement, from: Element): void {
  element.classList.add(...[...from.classList].filter((name) => !CODE_CLASS.test(name)));
  for (const { name, value } of from.attributes) if (KEPT.includes(name)) element.setAttribute(name, value);
}

async function replace(marked: Element): Promise<void> {
  const block = marked.closest<HTMLElement>("pre, div");
  // In an editor, the widget would be saved in the place of its source.
  if (!block || block.isContentEditable) return;
  await arrival(block);
  const text = textOf(block);
  // A block may be marked twice, or be filled later.
  if (!block.isConnected || !text.trim()) return;
  const element = elementFor(block, text);
  for (const from of [marked, block]) inherit(element, from);
  block.replaceWith(element);
}

function replaceIn(node: Node): void {
  const marked = (node instanceof Element ? node : node.parentElement)?.closest(MARKED);
  if (marked) replace(marked);
  else if (node instanceof Element) node.querySelectorAll(MARKED).forEach(replace);
}

/** Slides, notebooks and sites that load pages in place add their blocks later. */
export function watchFences(): void {
  replaceIn(document.documentElement);
  new MutationObserver((records) => {
    for (const { addedNodes } of records) addedNodes.forEach(replaceIn);
  }).observe(document, { childList: true, subtree: true });
}
