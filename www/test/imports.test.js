// Imports in www/src run one way.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** A folder, or a file at the top, imports only from itself and from the rows above its own. */
const ROWS = [
  ["text", "results"],
  ["types"],
  ["library", "ui"],
  ["scene", "zeroset"],
  ["view"],
  ["plane", "space", "editor"],
  ["plot"],
  ["page", "widget", "benchmark", "command"],
];

const partOf = (path) => path.split(sep)[0].split(".")[0];
const rowOf = (path) => ROWS.findIndex((row) => row.includes(partOf(path)));

function importsOf(file) {
  const text = readFileSync(join(SOURCE, file), "utf8");
  const relativePaths = text.matchAll(/(?:from|import)\s*\(?"(\.[^"]*)"/g);
  // The compiled core lies outside.
  return Array.from(relativePaths, ([, path]) => join(dirname(file), path)).filter((path) => !path.startsWith(".."));
}

test("imports run one way", () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.(ts|css)$/.test(file));
  for (const file of files) {
    assert.ok(rowOf(file) >= 0, `${partOf(file)} needs a row`);
    for (const target of importsOf(file)) {
      const isAllowed = partOf(target) === partOf(file) || rowOf(target) < rowOf(file);
      assert.ok(isAllowed, `${file} must not import ${target}`);
    }
  }
});
