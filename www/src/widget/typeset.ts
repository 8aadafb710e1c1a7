// TeX in the element: as it was written, and behind what MathJax or KaTeX has made of it.

/** MathJax 2, and 3 and 4, pass over an element with these. KaTeX has no such class unless a site names one. */
export const IGNORE_CLASSES = ["tex2jax_ignore", "mathjax_ignore"];

/** What Python-Markdown, Pandoc and Moodle put around TeX. */
const WRAPPERS = ":is(span, div):is(.arithmatex, .math, .filter_mathjaxloader_equation, .nolink)";
const KATEX = ".katex, .katex-display";
const MATHJAX_2_SOURCE = 'script[type^="math/tex"]';
const MATHJAX_2_OUTPUT = '[class*="MathJax"], .MJXc-display';

const FORMULA = /\\\((.*?)\\\)|\\\[(.*?)\\\]|\$\$(.*?)\$\$|\$(.*?)\$/gs;
const RELATION = /[=<>≤≥≠]|\\(leq?|geq?|neq?|lt|gt)(slant)?\b/;

interface MathItem {
  readonly math: string;
  readonly typesetRoot?: Element;
  readonly inputJax?: { readonly name: string };
}

interface MathJaxHost {
  readonly MathJax?: { readonly startup?: { readonly document?: { readonly math?: Iterable<MathItem> } } };
}

function mathJaxSource(container: Element): string | undefined {
  const items = (globalThis as MathJaxHost).MathJax?.startup?.document?.math ?? [];
  const item = [...items].find(({ typesetRoot }) => typesetRoot === container);
  if (item) return (item.inputJax?.name ?? "TeX") === "TeX" ? item.math : undefined;
  // Only the root has the whole formula.
  const root = container.querySelector('mjx-math, [data-mml-node="math"]');
  return root?.getAttribute("data-latex") ?? undefined;
}

/** The TeX that an element was typeset from, if it still has it. */
export function sourceOf(element: Element): string | undefined {
  if (element.matches(MATHJAX_2_SOURCE)) return element.textContent;
  if (element.matches("mjx-container")) return mathJaxSource(element);
  if (!element.matches(`${KATEX}, math`)) return undefined;
  return element.querySelector('annotation[encoding="application/x-tex"]')?.textContent;
}

/** MathJax 2 puts its preview and its output before the script that keeps the source. */
export function precedesSource(element: Element): boolean {
  const [next, between] = [element.nextElementSibling, element.nextSibling?.nodeValue ?? ""];
  if (!element.matches(MATHJAX_2_OUTPUT) || !next || between.trim()) return false;
  return next.matches(MATHJAX_2_SOURCE) || precedesSource(next);
}

export function isWrapper(element: Element): boolean {
  // KaTeX's auto-render adds a bare span.
  const holdsKatex = element.matches("span") && element.childNodes.length === 1 && element.children[0]?.matches(KATEX);
  return Boolean(holdsKatex) || element.matches(WRAPPERS);
}

/** To TeX a line break is a space. It is kept only between whole equations. */
function unwrapped(tex: string): string {
  const lines = tex.trim().split(/\s*\n\s*/);
  const isList = lines.every((line) => RELATION.test(line));
  return lines.join(isList ? "\n" : " ");
}

/** Takes off TeX's delimiters, so that the text is the same whether or not it was typeset. */
export function withoutDelimiters(text: string): string {
  let [plain, position, wasEquation] = ["", 0, false];
  for (const match of text.matchAll(FORMULA)) {
    const [gap, tex] = [text.slice(position, match.index), unwrapped(match.slice(1).join(""))];
    const isEquation = RELATION.test(tex);
    const isNextInList = wasEquation && isEquation && /^[\s,;]*$/.test(gap);
    plain += `${isNextInList ? "\n" : gap} ${tex} `;
    [position, wasEquation] = [match.index + match[0].length, isEquation];
  }
  return plain + text.slice(position);
}
