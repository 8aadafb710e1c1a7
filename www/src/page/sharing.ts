// Links, and snippets for other pages.

import { isStyled } from "../plane/arc-layer.js";
import { toViewport } from "../plane/viewport.js";
import { add, type Decimal, subtract, toText } from "../scene/decimal.js";
import { toFragment } from "../scene/link.js";
import type { Scene } from "../scene/scene.js";
import { copyable, openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import type { Content } from "../view/items.js";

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

/** A plane scene is spelt out, so that it can be edited in place. Markdown and MathJax rewrite text, not attributes. */
function widget(scene: Scene, { items, sliders, isSpace }: Content, fragment: string): string {
  const values = [...sliders].map(([name, { value, min, max }]) => `${name}=${value}[${min},${max}]`);
  const isPlain =
    !isSpace &&
    !scene.plane.bare &&
    !items.some((item) => isStyled(item.line)) &&
    values.every((entry) => /^[^\s,;]+,[^\s,;]+$/.test(entry));
  if (!isPlain) return `<zero-set scene="${fragment}"></zero-set>`;
  const bounds = toViewport(scene.plane).extents.flatMap(({ center, radius }): Decimal[] => [
    subtract(center, radius),
    add(center, radius),
  ]);
  const attributes = {
    view: bounds.map(toText),
    colors: items.map((item) => item.line.colour),
    markers: scene.markers,
    parameters: values,
  };
  const written = Object.entries(attributes).map(([name, parts]) =>
    parts.length > 0 ? ` ${name}="${escaped(parts.join(" "))}"` : "",
  );
  const equations = items.map((item) => `  ${escaped(item.line.text.replace(/\s+/g, " ").trim())}\n`);
  return `<zero-set${written.join("")} equations="\n${equations.join("")}"></zero-set>`;
}

export async function openEmbed(scene: Scene, content: Content): Promise<void> {
  const fragment = await toFragment(scene);
  // Markdown leaves a div alone, where it would take the unknown element for a part of a paragraph.
  const element = `<div>${widget(scene, content, fragment)}</div>`;
  const script = `<script src="${escaped(beside("zeroset-embed.js"))}"></script>\n${element}`;
  const frame = `<iframe src="${escaped(beside("embed.html"))}#${fragment}" width="640" height="520" title="Plot" style="border:0;max-width:100%"></iframe>`;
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
    copyable("For Canvas, and other sites that allow only frames", frame),
  );
}
