// Tells when HTML, Markdown or an editor has rewritten an equation, and says which of them did what.
import { refusal } from "../library/errors.js";
import type { ZerosetError } from "../types.js";
import { nodeAfter } from "./parsing.js";

const REMEDY = 'Write it where nothing rewrites it: <div><zero-set equations="…"></zero-set></div>';
const LESS_THAN = "HTML takes < for the start of a tag, unless a space follows or it is written &lt;.";

const CAUSES: readonly (readonly [selector: string, cause: string])[] = [
  ["em, strong", "Markdown makes one of a pair of * or _."],
  ["a[href]", "Markdown makes a link of […](…), and some sites link words by themselves."],
  ["del, s, strike", "Markdown makes one of a pair of ~."],
  ["ins", "Markdown makes one of a pair of ^^ or ++."],
  ["mark", "Markdown makes one of a pair of ==."],
  ["code, pre", "Markdown makes one of ` and of indented lines."],
  ["ul, ol", "Markdown makes a list of lines that start with -, + or *."],
  ["blockquote", "Markdown makes one of a line that starts with >."],
  ["table", "Markdown makes one of lines with |."],
  ["mjx-container, .katex, .katex-display, [class*=MathJax], math", "It was typeset, and its TeX is gone."],
  ["img", "The site has replaced some of the text with a picture."],
  ["b, i, u, span, font", "An editor may have added it as formatting."],
];

/** What editors and frameworks put on a paragraph, a line break or a superscript. */
const USUAL_ATTRIBUTE =
  /^(class|style|id|dir|lang|title|role|align|clear|translate|contenteditable|spellcheck|xml.*|data-.*|aria-.*|_ng.*)$/;
/** What the rest of an inequality becomes, as in `0<p and p>x`. The last is the element's own end tag. */
const PIECE_OF_FORMULA = /^(and|or|.|\d.*|.*[<^+*|{].*|zero-set)$/;

function damage(what: string): ZerosetError {
  return refusal("syntax", `${what} ${REMEDY}`);
}

function holdsFormula(element: Element): boolean {
  return element.getAttributeNames().some((name) => PIECE_OF_FORMULA.test(name));
}

function accidentalTag(element: Element): ZerosetError {
  const [name] = element.localName.split("<");
  return damage(`The equation is cut at “<${name?.slice(0, 20)}”. ${LESS_THAN}`);
}

/** For an element that has no place in an equation. */
export function strayElement(element: Element): ZerosetError {
  if (element instanceof HTMLUnknownElement || holdsFormula(element)) return accidentalTag(element);
  const cause = CAUSES.find(([selector]) => element.matches(selector))?.[1];
  const guess = "A < in the equation may have begun a tag, or </zero-set> is missing.";
  return damage(`The equation holds the element <${element.localName.slice(0, 20)}>. ${cause ?? guess}`);
}

/** For an element that has a place, unless an inequality only happens to spell its name. */
export function checkTag(element: Element): void {
  if (!element.getAttributeNames().every((name) => USUAL_ATTRIBUTE.test(name))) throw accidentalTag(element);
}

/** The parser makes a comment of `<!`, `<?` and `</2` too, up to the next `>`. */
export function checkComment(comment: Node): void {
  const text = comment.nodeValue ?? "";
  const holdsEndTag = text.includes("</zero-set") && !text.includes("<zero-set");
  // Lit marks its templates with comments that start with "?lit".
  const isOtherMarkup = comment.nodeType !== Node.COMMENT_NODE || /^(\?(?!lit\$)|\[CDATA\[)/.test(text);
  const joinsComparisons =
    /^\S[^>]*(\band\b|\bor\b|\n)[^>]*$/.test(text) && /^ *\S/.test(comment.nextSibling?.nodeValue ?? "");
  if (holdsEndTag || isOtherMarkup || joinsComparisons) {
    throw damage("HTML took a part of the equation for a comment, from a <!, <? or </ on.");
  }
}

/** Pandoc and other Markdown make `x<sup>2+a</sup>2` of `x^2+a^2`, so an exponent follows the superscript. */
export function checkSuperscript(raised: string, following: string): void {
  const isCompound = /.[-+*/=]/.test(raised) && !/^-?\d+\/\d+$/.test(raised);
  if (/^[\d{]/.test(following) || (isCompound && /^[(a-w\\]/.test(following))) {
    throw damage(`The equation has “${raised.slice(0, 20)}” in a <sup>. Markdown makes one of a pair of ^.`);
  }
}

/** In a paragraph, the `<p` of an inequality ends the widget, and begins the next paragraph. */
export function checkNextTag(widget: Element): void {
  const next = nodeAfter(widget);
  const endsParagraph = next instanceof Element && next.previousSibling === widget.closest("p");
  if (endsParagraph && !widget.nextSibling && holdsFormula(next)) throw accidentalTag(next);
}

/** A tag that the file's end cuts short leaves no trace. All that tells of `y<x` is that `y` is hardly a plot. */
export function checkEndOfFile(widget: Element): void {
  const last = /(?:^|\n) *(\p{L}|-?[\d.]+) *$/u.exec(widget.lastChild?.nodeValue ?? "")?.[1];
  if (last && !nodeAfter(widget)) throw damage(`The page ends after “${last}”, perhaps at a <. ${LESS_THAN}`);
}
