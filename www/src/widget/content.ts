// From the nodes inside the element to its equations. What cannot be read with certainty is refused.
import { checkComment, checkNextTag, checkSuperscript, checkTag, strayElement } from "./damage.js";
import { isWrapper, precedesSource, sourceOf, withoutDelimiters } from "./typeset.js";

/** Pictures that sites put in the place of text, such as TeX or `(y)`. Any other is the author's fallback. */
const REPLACEMENTS = ".math, .latex, .texrender, .equation_image, .Wirisformula, .emoji, .emoticon";

interface Run {
  /** For a superscript or a subscript. */
  readonly sign?: "^" | "_";
  text: string;
}

function runOfElement(element: Element): Run {
  const source = sourceOf(element);
  if (source !== undefined) return { text: `\\(${source}\\)` };
  if (precedesSource(element)) return { text: "" };
  if (element.matches("img, picture") && !element.matches(REPLACEMENTS)) return { text: "" };
  if (element.matches("p, div, br, sup, sub")) checkTag(element);
  else if (!isWrapper(element)) throw strayElement(element);
  const text = textOf(element);
  if (element.matches("sup, sub")) return { sign: element.matches("sup") ? "^" : "_", text };
  return { text: element.matches("span") ? text : `\n${text}\n` };
}

function runOf(node: Node): Run {
  // A node from another window is no instance of this one's classes.
  if (node.nodeType === Node.TEXT_NODE || node.nodeType === Node.CDATA_SECTION_NODE)
    return { text: (node as Text).data };
  if (node.nodeType === Node.ELEMENT_NODE) return runOfElement(node as Element);
  checkComment(node);
  return { text: "" };
}

/** Neighbours on one level are joined, since `<sup>1</sup><sup>2</sup>` looks like twelve. */
function runsOf(parent: Element): Run[] {
  const runs: Run[] = [];
  for (const run of Array.from(parent.childNodes, runOf).filter(({ text }) => text)) {
    const last = runs.at(-1);
    if (last && last.sign === run.sign) last.text += run.text;
    else runs.push(run);
  }
  return runs;
}

function textOf(parent: Element): string {
  const spelt = runsOf(parent).map(({ sign, text }, index, runs) => {
    if (!sign) return text;
    const script = text.replace(/\s+/g, " ").trim();
    const next = runs[index + 1];
    if (sign === "^" && script && next && !next.sign) checkSuperscript(script, next.text);
    return script ? `${sign}{${script}}` : " ";
  });
  return spelt.join("");
}

/** Or a rule such as `---`. Mathematica's `#^2` and Maxima's `%pi` are none. */
export function isComment(line: string): boolean {
  return /^(#(?![^\s\p{L}#])|\/\/|%(?!\p{L})|-{3,}$)/u.test(line);
}

/** The lines that are not blank. Editors keep an empty paragraph open with a space of no width. */
export function splitLines(text: string): string[] {
  const environment = /\\begin\{([a-z]+\*?)\}[\s\S]*?\\end\{\1\}/g;
  const unwrapped = text.replace(environment, (whole) => whole.replaceAll("\n", " "));
  const lines = unwrapped.split("\n").map((line) => line.trim());
  return lines.filter((line) => /[^\s\u200b]/.test(line) && !isComment(line));
}

export function equationsIn(widget: Element): string[] {
  const text = textOf(widget);
  checkNextTag(widget);
  return splitLines(withoutDelimiters(text));
}
