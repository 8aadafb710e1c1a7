// Links, and snippets for other pages.

import { isStyled } from "../plane/arc-layer.js";
import { toViewport } from "../plane/viewport.js";
import { add, type Decimal, subtract, toText } from "../scene/decimal.js";
import { toFragment } from "../scene/link.js";
import { type Line, markupOf, noteIn, type Scene } from "../scene/scene.js";
import { copyable, openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import type { Content } from "../view/items.js";
import { writtenLines } from "./likeness.js";

function beside(file: string): string {
  return new URL(file, location.href).href;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/**
 * For an attribute. Python-Markdown finds code, links and TeX even there, wherever it does not take the snippet for a
 * block of HTML, as in a list. Site generators take `{{` for a template.
 */
function escaped(text: string): string {
  const risky = /[&<>"`$]|\](?= ?[([])|\\(?=[([\\])|\{(?=[{%#])/g;
  return text.replace(risky, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

export async function openShare(scene: Scene): Promise<void> {
  const note = h("p", {}, "The whole scene is in the link. Nothing is stored on a server.");
  openDialog("Share", note, copyable("Link", `${location.origin}${location.pathname}#${await toFragment(scene)}`));
}

/** Whether a line has no more to it than its text, its colour and its slider. */
function isPlainLine(line: Line): boolean {
  const { text, hidden, isNote, label, dashed, width, variables, series } = line;
  const hasStyle = isStyled(line) || dashed || width || series || label !== undefined;
  // Notes may have line breaks, and the text of an equation must not pass for a note.
  const readsBack = isNote
    ? !text.includes("\n") && noteIn(markupOf(line)) === text
    : noteIn(text) === undefined && !text.trim().includes("\n");
  return !hidden && !hasStyle && !variables && readsBack;
}

interface Markup {
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly equations: readonly string[];
}

/** A plane scene is spelt out, so that it can be edited in place. */
function spelt(scene: Scene, { sliders, isSpace }: Content): Markup | undefined {
  const lines = writtenLines(scene);
  const listed = [...sliders].filter(([, { line, isBounded, step }]) => !line || isBounded || step);
  const values = listed.map(
    ([name, { value, min, max, step }]) => `${name}=${value}[${[min, max, step ?? []].flat()}]`,
  );
  const constants = listed.flatMap(([, { value, min, max, step = "" }]) => [value, min, max, step]);
  const isPlain =
    !isSpace &&
    !scene.plane.bare &&
    !scene.plane.piTicks?.includes(true) &&
    !scene.overlays?.pieces &&
    lines.every(isPlainLine) &&
    !constants.some((text) => /[\s,;[\]]/.test(text));
  if (!isPlain) return undefined;
  const bounds = toViewport(scene.plane).extents.flatMap(({ center, radius }): Decimal[] => [
    subtract(center, radius),
    add(center, radius),
  ]);
  const attributes = {
    heading: scene.title ? [scene.title] : [],
    view: bounds.map(toText),
    colors: lines.map((line) => line.colour),
    markers: scene.markers,
    parameters: values,
  };
  return {
    attributes: Object.entries(attributes).flatMap(([name, parts]) =>
      parts.length > 0 ? [[name, parts.join(" ")]] : [],
    ),
    equations: lines.map((line) => markupOf(line).trim()),
  };
}

/** Markdown and MathJax rewrite text, not attributes. */
function widget(markup: Markup | undefined, fragment: string): string {
  if (!markup) return `<zero-set scene="${fragment}"></zero-set>`;
  const attributes = markup.attributes.map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const equations = markup.equations.map((text) => `  ${escaped(text)}\n`);
  return `<zero-set${attributes.join("")} equations="\n${equations.join("")}"></zero-set>`;
}

/** A block has no escapes, so it takes the link where text could end it, or pass for an attribute or a template. */
function fencedBlock(markup: Markup | undefined, fragment: string): string {
  const lines = markup && [...markup.attributes.map((pair) => pair.join(": ")), ...markup.equations];
  const isSafe =
    lines &&
    !lines.some((line) => /```|\n|\{[{%#]/.test(line)) &&
    !markup.attributes.some(([, value]) => /^["']/.test(value)) &&
    !markup.equations.some((text) => /^[a-z]{3,}\s*:/i.test(text));
  return ["```zeroset", ...(isSafe ? lines : [`scene: ${fragment}`]), "```"].join("\n");
}

export async function openEmbed(scene: Scene, content: Content): Promise<void> {
  const fragment = await toFragment(scene);
  const markup = spelt(scene, content);
  // Markdown leaves a div alone, where it would take the unknown element for a part of a paragraph.
  const element = `<div>${widget(markup, fragment)}</div>`;
  const script = `<script src="${escaped(beside("zeroset-embed.js"))}"></script>\n${element}`;
  const frame = `<iframe src="${escaped(beside("embed.html"))}#${fragment}" width="640" height="520" title="${escaped(scene.title || "Plot")}" style="border:0;max-width:100%"></iframe>`;
  const local =
    location.hostname === "localhost" &&
    h(
      "p",
      {},
      "These addresses work on this computer only. Publish www/dist on any static host, and copy the snippets from there.",
    );
  openDialog(
    "Embed",
    ...(local ? [local] : []),
    copyable("For a page that allows scripts", script),
    copyable("For Markdown, on a site that loads the script above", fencedBlock(markup, fragment)),
    copyable("For Canvas, and other sites that allow only frames", frame),
  );
}
