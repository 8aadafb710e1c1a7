// The fragment shaders against the CPU, on a software adapter. These tests fail where there is none.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { softwareGpu } from "../scripts/chromium.js";
import { ink, showScene, useBrowser } from "./browser.js";
import { calls, spy } from "./gpu-spy.js";

const site = useBrowser(softwareGpu);
/** Few pixels, since the adapter is slow. */
const SCREEN = { viewport: { width: 780, height: 360 }, deviceScaleFactor: 0.5 };

const HEART =
  "x^6 + 27/4 x^4y^2 + 3x^4z^2 - 3x^4 + 243/16 x^2y^4 + 27/2 x^2y^2z^2 - 27/2 x^2y^2 + 3x^2z^4 - x^2z^3 - 6x^2z^2 + " +
  "3x^2 + 729/64 y^6 + 243/16 y^4z^2 - 243/16 y^4 + 27/4 y^2z^4 - 9/80 y^2z^3 - 27/2 y^2z^2 + 27/4 y^2 + z^6 - " +
  "3z^4 + 3z^2 - 1";

/** With all monomials. */
function dense(degree) {
  const terms = [];
  for (let i = 0; i <= degree; i++)
    for (let j = 0; i + j <= degree; j++)
      for (let k = 0; i + j + k <= degree; k++)
        terms.push(`(${((terms.length * 37) % 19) - 9.5}) x^${i} y^${j} z^${k}`);
  return terms.join(" + ");
}

const DENSE = dense(12);

/** Counts the hits of the CPU, and the pixels in which the GPU differs. */
function compare(page, text, radius, side) {
  return page.evaluate(
    async ([text, radius, side]) => {
      const { surface } = await import("/zeroset.js");
      const rotation = [-0.6, -0.224, 0.768, 0.8, -0.168, 0.576, 0, 0.96, 0.28];
      const cast = (backend) => surface(text, { width: side, height: side, radius, rotation, backend });
      const [cpu, gpu] = [await cast("cpu"), await cast("gpu")];
      const count = (holds) => cpu.depth.filter(holds).length;
      return {
        backend: gpu.backend,
        hits: count(Number.isFinite),
        misplaced: count((z, k) => !Object.is(z, gpu.depth[k]) && !(Math.abs(z - gpu.depth[k]) < radius / 100)),
        miscoloured: count((_, k) =>
          [0, 1, 2, 3].some((c) => Math.abs(cpu.rgba[4 * k + c] - gpu.rgba[4 * k + c]) > 12),
        ),
      };
    },
    [text, radius, side],
  );
}

async function show(t, backend, lines, scene, faults) {
  const before = (page) => {
    page.setDefaultTimeout(120_000);
    return spy(page, faults);
  };
  const shown = await showScene(site, t, lines, scene, { ...SCREEN, path: `/?backend=${backend}`, before });
  return { ...shown, badge: shown.page.locator(".badge") };
}

/** What the two canvases show together. */
function look(page) {
  return page.locator(".stage").screenshot({ style: ".bar { visibility: hidden }" });
}

/** The share of the first PNG's coloured pixels that differ clearly in the second. */
function difference(page, ...files) {
  return page.evaluate(
    async (files) => {
      const decode = async (text) => {
        const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(text)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return context.getImageData(0, 0, image.width, image.height).data;
      };
      const [a, b] = await Promise.all(files.map(decode));
      let [coloured, different] = [0, 0];
      for (let red = 0; red < a.length; red += 4) {
        coloured += Math.abs(a[red] - a[red + 2]) > 20;
        different += [0, 1, 2].some((k) => Math.abs(a[red + k] - b[red + k]) > 50);
      }
      return coloured > 300 ? different / coloured : Number.NaN;
    },
    files.map((file) => file.toString("base64")),
  );
}

test("every kind of surface looks as on the CPU", async (t) => {
  const page = await site.open(t, "");
  await spy(page);
  await page.goto(`${site.server.origin}/benchmark.html`);
  const lengths = new Map();
  for (const [text, radius, side = 64] of [
    ["4(2.618x^2-y^2)(2.618y^2-z^2)(2.618z^2-x^2) = 4.236(x^2+y^2+z^2-1)^2", 2],
    ["x^40 + y^40 + z^40 = 1", 20, 112],
    [HEART, 1.3, 96],
    [DENSE, 1, 32],
    ["blowup(u^2 - v, u v, v^2 = u^3)", 6],
    ["x^2 + y^2 = 1 {0 < z < 1}", 2],
    ["sin(x) cos(y) + sin(y) cos(z) + sin(z) cos(x) = 0", 5],
    ["z = tan(x) + floor(y)", 3, 48],
    ["z = ln(x)", 20],
    ["z < sqrt(1 - x^2 - y^2)", 2],
    // The adapter takes ten times as long to compile these as one formula.
    ["z = erf(x) + asin(y) + ln(x + 2) - cosh(y)", 2],
    ["z = gamma(y + 1.5) - x", 2],
    ["z = atan2(y, x + 3) - |x|^1.5", 2],
    ["(cos(u) (2 + cos(v)), sin(u) (2 + cos(v)), sin(v))", 2.8],
  ]) {
    const { backend, hits, misplaced, miscoloured } = await compare(page, text, radius, side);
    assert.equal(backend, "gpu");
    lengths.set(text, await page.evaluate(() => spied.shaders.at(-1)));
    const isAlike = hits > 40 && misplaced <= hits / 200 && miscoloured <= hits / 200;
    assert.ok(isAlike, `${text.slice(0, 60)}: ${hits} hits, ${misplaced} misplaced, ${miscoloured} miscoloured`);
  }
  assert.ok(lengths.get(DENSE) < 1.1 * lengths.get(HEART), "a dense polynomial is looped over");
  for (const [text, radius] of [
    ["z = ln(e^x + 1)", 200],
    ["z = sin(x + 1e5)", 2],
    ["x^60 + y^60 + z^60 = 1", 20],
  ])
    assert.equal((await compare(page, text, radius, 8)).backend, "cpu", `${text} is beyond f32`);
});

test("curves, axes, thin parts and translucent sheets are composed as on the CPU, also in a file", async (t) => {
  const lines = ["x^2 = y^2 z", { text: "x^2 + y^2 + z^2 = 2 and z = x y / 2 + 0.3", surfaces: true }];
  const scene = { space: { clip: "box", distance: 6, extent: 1.5 } };
  const [cpu, gpu] = [await show(t, "cpu", lines, scene), await show(t, "gpu", lines, scene, { latency: 100 })];
  assert.match(await gpu.badge.textContent(), /on the GPU/);
  const share = await difference(cpu.page, await look(cpu.page), await look(gpu.page));
  assert.ok(share < 0.02, `${share} of the picture differs`);
  const save = async ({ page }) => {
    await page.getByRole("button", { name: "Export" }).click();
    await page.getByLabel("Width").fill("200");
    await page.getByLabel("Height").fill("160");
    const [download] = await Promise.all([page.waitForEvent("download"), page.locator("dialog .primary").click()]);
    return readFile(await download.path());
  };
  const shareInFile = await difference(cpu.page, await save(cpu), await save(gpu));
  assert.ok(shareInFile < 0.04, `${shareInFile} of the file differs`);
  const { mapAsync, copyOfCanvas } = await calls(gpu.page);
  assert.deepEqual([mapAsync, copyOfCanvas], [undefined, 1]);
});

test("a turn, a zoom and a slider read nothing back, and allocate and compile nothing", async (t) => {
  const lines = ["x^2 + 2y^2 + z^2 = a", "z = sin(a x) / 4 - 1 {x^2 + y^2 < 1}", "(a cos(t), a sin(t), t / 6)"];
  const { page, canvas, calm, at, badge } = await show(t, "gpu", lines);
  const drag = async () => {
    await page.mouse.move(...at(0, 0));
    await page.mouse.down();
    await page.mouse.move(...at(1, 1), { steps: 4 });
    await page.mouse.up();
  };
  const slide = () => page.getByLabel("Value of a", { exact: true }).fill("1.6");
  for (const act of [drag, () => canvas.press("+"), slide]) {
    const before = await look(page);
    await calls(page);
    await act();
    await calm();
    const used = Object.keys(await calls(page)).sort();
    assert.deepEqual(used, ["createBindGroup", "createCommandEncoder", "getCurrentTexture", "setScissorRect"]);
    assert.match(await badge.textContent(), /on the GPU/);
    assert.ok((await difference(page, before, await look(page))) > 0.1);
  }
});

test("the CPU draws while shaders compile, and takes over from a lost device", async (t) => {
  const { page, canvas, calm, badge } = await show(t, "gpu", ["y = x"], {}, { isHeld: true });
  await page.locator("textarea").first().fill("x^2 + 2y^2 + z^2 = 2");
  while ((await ink(canvas)).count < 300);
  assert.equal((await calls(page)).getCurrentTexture, undefined);
  await page.evaluate(() => spied.release());
  await badge.getByText("on the GPU").waitFor();
  await calm();
  const onGpu = await look(page);
  await page.evaluate(() => spied.device.destroy());
  await badge.getByText("on the CPU, as WebGPU failed").waitFor();
  await calm();
  assert.ok((await difference(page, onGpu, await look(page))) < 0.01);
});
