// The CPU back end beside native FLINT, used by evaluation and interpolation. Each case is timed cold in a fresh page.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { peer } from "./tools.js";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

function rowsOf(text) {
  const rows = [];
  for (const [, coefficient, i, j] of text.matchAll(/(-?\d+)\*x\^(\d+)\*y\^(\d+)/g)) {
    rows[j] ??= [];
    rows[j][i] = coefficient;
  }
  return rows;
}

export default async function resultants({ open }) {
  const [{ text }] = buildSync({
    entryPoints: [beside("../src/benchmark/cases.ts")],
    format: "esm",
    write: false,
  }).outputFiles;
  const { denseCases } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  const rows = [];
  for (const { name, f, g } of denseCases()) {
    const page = await open();
    const [ours, value] = await page.evaluate(
      async (pair) => {
        await zeroset.resultant("y", "x");
        const started = performance.now();
        const { coefficients } = await zeroset.resultant(...pair, { backend: "cpu" });
        return [performance.now() - started, String(coefficients.reduceRight((sum, c) => 3n * sum + c))];
      },
      [f, g],
    );
    await page.close();
    const output = peer(
      "python3",
      [beside("flint_resultant.py")],
      JSON.stringify([f, g].map(rowsOf)),
      "pip install python-flint",
    );
    const [seconds, expected] = output.trim().split(" ");
    assert.equal(value, expected);
    rows.push({
      "degrees, bits": name,
      "ours, ms": Math.round(ours),
      "FLINT, ms": Math.round(1000 * seconds),
      ratio: Number(((1000 * seconds) / ours).toFixed(1)),
    });
  }
  console.table(rows);
  console.log(
    "geometric mean",
    Math.exp(rows.reduce((sum, row) => sum + Math.log(row.ratio), 0) / rows.length).toFixed(1),
  );
}
