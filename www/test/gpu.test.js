// With a software adapter. These tests fail where there is none.
import assert from "node:assert/strict";
import { test } from "node:test";
import { softwareGpu } from "../scripts/chromium.js";
import { assertNear, plot, useBrowser } from "./browser.js";

const site = useBrowser(softwareGpu);
const options = { viewport: { width: 780, height: 300 } };
const IRRATIONAL_POINTS = "(x^2 - 2)^2 + (y - x)^2 = 0";

/** Counts what reaches WebGPU, keeps the device, and can spoil what is read back. */
function spy(page, isFaulty = false) {
  return page.addInitScript((isFaulty) => {
    globalThis.seen = { dispatches: 0, pipelines: 0, readings: 0 };
    const after = (type, method, note) => {
      const original = type.prototype[method];
      type.prototype[method] = function (...parameters) {
        const result = original.apply(this, parameters);
        note(result, this);
        return result;
      };
    };
    after(GPUComputePassEncoder, "dispatchWorkgroups", () => seen.dispatches++);
    after(GPUDevice, "createComputePipeline", (_, device) => {
      seen.pipelines++;
      globalThis.device = device;
    });
    after(GPUBuffer, "getMappedRange", (bytes) => {
      seen.readings++;
      if (isFaulty) new Uint32Array(bytes)[0] ^= 1;
    });
  }, isFaulty);
}

test("the plotter proves isolated points with resultants from the shaders, and survives wrong ones", async (t) => {
  const pictures = [];
  for (const isFaulty of [false, true]) {
    const { page, first } = await plot(site, t, [IRRATIONAL_POINTS], {
      path: "/?backend=gpu",
      before: (p) => spy(p, isFaulty),
      options,
    });
    const { dispatches, readings } = await page.evaluate(() => seen);
    assert.ok(dispatches >= 14 && readings >= 2);
    assert.match(
      await page.locator(".badge").textContent(),
      isFaulty ? /resultants on the CPU/ : /resultants on the GPU/,
    );
    pictures.push(first);
  }
  assert.deepEqual(pictures[1], pictures[0]);
  assert.ok(pictures[0].count > 60 && pictures[0].right - pictures[0].left > 100);
});

test("a slider compiles nothing, and the CPU takes over from a lost device", async (t) => {
  const { page, settled, canvas } = await plot(site, t, ["x^2 + 2y^2 + z^2 = a + 1"], {
    state: "numerical",
    path: "/?backend=gpu",
    before: spy,
    options,
  });
  assert.match(await page.locator(".badge").textContent(), /on the GPU/);
  const before = await page.evaluate(() => seen);
  await page.getByLabel("Value of a", { exact: true }).fill("0.5");
  const [onGpu, after] = [await settled(), await page.evaluate(() => seen)];
  assert.ok(after.dispatches > before.dispatches && after.pipelines === before.pipelines);
  await page.evaluate(() => device.destroy());
  await canvas.press("ArrowLeft");
  await canvas.press("ArrowRight");
  assertNear((await settled()).count, onGpu.count, onGpu.count / 50);
  assert.match(await page.locator(".badge").textContent(), /CPU, as WebGPU failed/);
});

test("auto does not prefer a software adapter", async (t) => {
  const page = await site.open(t, "/benchmark.html");
  const backends = await page.evaluate(async () => {
    const { resultant, surface } = await import("/zeroset.js");
    const large = ["(x + 2y + 3)^30 + x y", "(5x - y + 1)^30 + 10^90 y"];
    const results = [
      await surface("z", { width: 8, height: 8 }),
      await resultant(...large),
      await resultant("y - x", "y + 1", { backend: "gpu" }),
    ];
    return results.map((result) => result.backend);
  });
  assert.deepEqual(backends, ["cpu", "cpu", "gpu"]);
});

test("the benchmark page times both back ends", async (t) => {
  const page = await site.open(t, "/benchmark.html");
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("cell", { name: "yes" }).first().waitFor({ timeout: 120_000 });
  await page.getByRole("button", { name: "Stop" }).click();
  assert.match(
    await page.getByLabel("As Markdown").inputValue(),
    /software[\s\S]*\| 5, 20, 24 \| \d+ \| \d+ \| yes \|/,
  );
});
