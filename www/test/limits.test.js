// The stated limits, in a browser's worker, whose stack is the smallest that the core meets.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "./browser.js";

const site = useBrowser();

async function countPixels(t, equation, side) {
  const count = async ([equation, side]) => {
    const { raster } = await import("/zeroset.js");
    const { pixels } = await raster(equation, { view: [-2, 2.1, -2, 2.1], width: side, height: side });
    return pixels.reduce((sum, pixel) => sum + pixel, 0);
  };
  return (await site.open(t, "/benchmark.html")).evaluate(count, [equation, side]);
}

test("degree 256", async (t) => {
  assert.equal(await countPixels(t, "x^256 + y^256 = 1", 32), 64);
});

test("300 levels of nesting", async (t) => {
  assert.equal(await countPixels(t, `${"-(1-2*".repeat(300)}x${")^1/2".repeat(300)}+150`, 32), 32);
});

test("300 levels of roots, absolute values and conditions give a picture", async (t) => {
  const nested = (open, core, close) => open.repeat(299) + core + close.repeat(299);
  assert.equal(await countPixels(t, nested("(", "x^2 + 1 > 0", " and y < 9)"), 32), 32 * 32);
  assert.equal(await countPixels(t, `y < ${nested("\\frac{1}{", "1/9", "}")}`, 32), 32 * 32);
  // The roots converge to 0.809 wherever x >= -1/2. The absolute values fall by 1/2 a level, far below the view.
  assert.equal(await countPixels(t, `y = ${nested("sqrt(1+2*", "x", ")^1/2")}`, 32), 21);
  assert.equal(await countPixels(t, `y = ${nested("-abs(1-2*", "x", ")^1/2")}`, 32), 0);
});

test("over a megabyte of text", async (t) => {
  assert.equal(await countPixels(t, `x${" + 123456.789 x^2 y - 123456.789 y x^2".repeat(30_000)}`, 32), 32);
});

test("8192 x 8192 pixels", async (t) => {
  assert.equal(await countPixels(t, "x (x^2 + (y - 1)^2 + 1) + x - x", 8192), 8192);
});
