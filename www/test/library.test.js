// The library in Node.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { raster, resultant } from "../dist/zeroset.js";
import { STUBBORN } from "./examples.js";

const small = { view: [-1, 2, -1, 2], width: 2, height: 2 };

test("raster takes exact bounds and parameters", async () => {
  const options = { view: ["0", "2/3", 0, 0.2], width: 2, height: 2, parameters: { a: "1/3", b: 0.1 } };
  assert.deepEqual(await raster("(x-a)^2 + (y-b)^2", options), { pixels: new Uint8Array([1, 1, 1, 1]), exact: true });
  assert.equal((await raster("y = pi x", small)).exact, false);
});

test("resultant eliminates either variable", async () => {
  assert.deepEqual(await resultant("y^2 - x", "y - 2^70"), { coefficients: [2n ** 140n, -1n], backend: "cpu" });
  assert.deepEqual((await resultant("y^2 - x", "x - 3", { eliminate: "x" })).coefficients, [3n, 0n, -1n]);
  assert.deepEqual((await resultant("x y", "y")).coefficients, []);
});

test("refusals carry a kind and a span", async () => {
  await assert.rejects(raster("y = (x", small), { kind: "syntax", span: [4, 5] });
  await assert.rejects(raster("y = a", small), { kind: "undefined", span: [4, 5] });
  await assert.rejects(resultant("1/y", "x"), { kind: "unsupported" });
  await assert.rejects(raster("x", { ...small, width: 9000, height: 9000 }), { kind: "limit" });
  for (const wrong of [{ view: [0, 0, 0, 1] }, { view: [0, Number.NaN, 0, 1] }, { view: "x" }, { width: 1.5 }]) {
    await assert.rejects(raster("x", { ...small, ...wrong }), { kind: "argument" });
  }
  await assert.rejects(raster("x"), { kind: "argument" });
});

test("a long call reports progress, lets others pass, and can be cancelled", async () => {
  const controller = new AbortController();
  let onProgress;
  const progressed = new Promise((resolve) => {
    onProgress = resolve;
  });
  const long = raster(STUBBORN, { ...small, signal: controller.signal, onProgress });
  assert.equal(typeof (await progressed).stage, "string");
  assert.equal((await raster(STUBBORN, { ...small, view: [5, 6, 7, 9] })).exact, true);
  controller.abort();
  await assert.rejects(long, { kind: "cancelled" });
  await assert.rejects(raster("x", { ...small, signal: controller.signal }), { kind: "cancelled" });
});

test("a script ends by itself", () => {
  const url = new URL("../dist/zeroset.js", import.meta.url);
  const script = `const { resultant } = await import("${url}"); console.log(String((await resultant("y-x", "y+x")).coefficients))`;
  assert.equal(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { timeout: 60_000 }).toString(),
    "0,2\n",
  );
});
