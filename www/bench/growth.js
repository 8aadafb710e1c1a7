// How a raster's time and memory grow, each case in a fresh page.
import { readFileSync } from "node:fs";
import { denseFormula, seeded, watchMemory } from "./tools.js";

const dense = (degree, bits) => denseFormula("xy", degree, bits, seeded(degree));
const DISCRIMINANT = readFileSync(new URL("../src/page/discriminant.generated.txt", import.meta.url), "utf8").replace(
  /\s+/g,
  " ",
);
const ROSE = "(x^2 + y^2)^3 = 4x^2 y^2";

async function measure([equation, radius, side]) {
  const options = { view: [`-${radius}`, `${radius}*1.1`, `-${radius}*1.1`, radius], width: side, height: side };
  await zeroset.raster("x^4 + y^4 - 3x y + 1/7", { view: [-2, 2, -2, 2], width: 256, height: 256 });
  const started = performance.now();
  await zeroset.raster(equation, options);
  return { ms: Math.round(performance.now() - started), "wasm MB": (coreBytes / 2 ** 20).toFixed(1) };
}

export default async function growth({ open }) {
  const rows = [];
  for (const [name, ...request] of [
    ...[8, 16, 32, 64].map((degree) => [`degree ${degree}`, dense(degree, 8), "2", 512]),
    ...[1000, 30_000].map((bits) => [`degree 16, ${bits} bits`, dense(16, bits), "2", 512]),
    ...["1", "1e-30", "1e-300"].map((radius) => [`a rose, radius ${radius}`, ROSE, radius, 512]),
    ["degree 16, ten times the pixels", dense(16, 8), "2", 1619],
    ["Challenge 16", DISCRIMINANT, "3", 512],
  ]) {
    const page = await open();
    await page.evaluate(watchMemory);
    rows.push({ name, ...(await page.evaluate(measure, request).finally(() => page.close())) });
  }
  console.table(rows);
}
