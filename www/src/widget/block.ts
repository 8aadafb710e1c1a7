// From the text of a code block to the attributes of its widget.
import { refusal } from "../library/errors.js";
import { LOOKS, PARTS } from "./author.js";
import { isComment } from "./content.js";

/** No other name is passed on, or whoever may write Markdown could set `onclick`. */
export const NAMES = [...PARTS, ...LOOKS].filter((name) => name !== "equations");
const CHOICES: Readonly<Record<string, readonly string[]>> = {
  controls: ["none", "sliders", "editor"],
  theme: ["light", "dark", "auto"],
};
/** Their values are sentences, which may go on in indented lines. */
const PROSE = ["title", "heading", "alt"];

/** `width:= 2` is a definition. */
const SETTING = /^([a-z]{3,})\s*:(?!=)\s*(.*)/is;
/** `circle: x^2 + y^2 = 1` is an equation with a name. So would `veiw: 2` be, and be drawn without a word. */
const DRAWABLE = /^\(|[=<>≤≥≠\\]/;
/** Wrong names whose values look drawable. */
const MISTAKEN = /^(param(?!etri)|[xyz](lim|range))/;

function wrong(word: string, cause: string): Error {
  return refusal("argument", `“${word}” ${cause}.`);
}

/** As YAML would have it. */
function unquoted(value: string): string {
  return /^(?:"([^"]*)"|'([^']*)')$/.exec(value)?.slice(1).join("") ?? value;
}

function checked(name: string, value: string): string {
  const choices = CHOICES[name];
  if (!choices) return value;
  if (!choices.includes(value.toLowerCase())) throw wrong(name, `must be one of ${choices.join(", ")}`);
  return value.toLowerCase();
}

/** Refuses a setting that is misspelt, misplaced or given twice. */
export function attributesOf(text: string): Record<string, string> {
  const settings = new Map<string, string>();
  const equations: string[] = [];
  let last = { name: "", indent: 0 };
  for (const row of text.split("\n").filter((row) => row.trim() && !isComment(row.trim()))) {
    const [line, indent] = [row.trim(), row.search(/\S/)];
    const [, word = "", value = ""] = SETTING.exec(line) ?? [];
    const name = word.toLowerCase();
    const isSentenceGoingOn = PROSE.includes(last.name) && indent > last.indent && !/^["“„]/.test(line);
    if (NAMES.includes(name)) {
      if (equations.length > 0) throw wrong(word, "must stand above the equations");
      if (settings.has(name)) throw wrong(word, "is given twice");
      settings.set(name, value);
      last = { name, indent };
    } else if (isSentenceGoingOn && equations.length === 0 && !DRAWABLE.test(line)) {
      settings.set(last.name, `${settings.get(last.name)} ${line}`.trim());
    } else if (!name || (DRAWABLE.test(value) && !MISTAKEN.test(name))) equations.push(line);
    else throw wrong(word, `is not one of the attributes ${NAMES.join(", ")}`);
  }
  const entries = [...settings].map(([name, value]) => [name, checked(name, unquoted(value))]);
  return { ...Object.fromEntries(entries), equations: equations.join("\n") };
}
