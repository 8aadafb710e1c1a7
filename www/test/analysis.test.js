import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { assertAccessible, assertNear, exported, ink, libraryIn, plot, useBrowser } from "./browser.js";

const site = useBrowser();

async function inspect(t, texts) {
  const opened = await plot(site, t, texts);
  await opened.page.getByText("Inspector").click();
  return opened;
}

test("the library analyses, intersects and traces", async (t) => {
  const call = await libraryIn(site, t);
  const { singularPoints, components, regions } = await call("analyze", "(x^2 - 2)^2 = y^2", { digits: 20 });
  assert.deepEqual([components, regions, singularPoints[1].decimal[0]], [1, 5, "1.41421356237309504880"]);
  const { points, sharedComponent } = await call("intersect", "(x - 9)(y - x^4)", "(x - 9) y");
  assert.deepEqual([points.map((point) => point.multiplicity), sharedComponent], [[4], "x - 9"]);
  const { arcs } = await call("arcs", "x^2 + y^2 = 1", { view: [-2, 2, -2, 2], width: 400, height: 400 });
  assert.equal(arcs.length, 2);
  for (const [x, y] of arcs.flatMap((arc) => arc.polylines.flat())) assertNear(Math.hypot(x - 200, y - 200), 100, 1);
});

test("the library gives series and pieces, and refuses bad settings", async (t) => {
  const call = await libraryIn(site, t);
  const [top] = (await call("branches", "x^2 + y^2 = 1", { x: 0, terms: 6 })).points.slice(-1);
  const terms = top.branches[0].y.map(({ exponent, rational }) => `${rational} t^${exponent}`);
  assert.deepEqual(terms.slice(0, 3), ["-1/2 t^2", "-1/8 t^4", "-1/16 t^6"]);
  const view = [-3, 3, -3, 3];
  const { pieces, points } = await call("spline", "y^2 = x^2 (x - 1)", { view, epsilon: 1e-4 });
  assert.deepEqual([points, pieces.length > 1], [[[0, 0]], true]);
  for (const bad of [{ epsilon: 0 }, { degrees: [1, 0] }, { degrees: 3 }, { continuity: 2 }]) {
    assert.equal(await call("spline", "y = x", { view, epsilon: 0.1, ...bad }), "argument");
  }
});

test("four half-branches that share their pixels are chosen one by one", async (t) => {
  const { page } = await inspect(t, ["(y - x^8)^2 = y^16"]);
  const point = page.locator(".inspector li", { hasText: "4 half-branches" });
  await point.waitFor();
  const chosen = new Set();
  for (const chip of await point.getByRole("button", { name: /Select arc/ }).all()) {
    await chip.click();
    chosen.add(await page.getByText(/is on component/).textContent());
  }
  assert.equal(chosen.size, 4);
});

test("intersections are listed with their multiplicities, and a component can be hidden", async (t) => {
  const { page, settled } = await inspect(t, ["x^2 - y^2 = 1", "(x - 2)^2 + y^2 = 1"]);
  await page.locator(".inspector li", { hasText: "(1, 0)" }).getByText("Multiplicity 4").waitFor();
  await page.getByRole("button", { name: "Show component 1" }).first().click();
  await page.getByText("parts hidden").waitFor();
  assert.ok((await settled()).x > 50);
});

test("a singularity is named, and its truncations and the pieces are drawn", async (t) => {
  const { page, canvas, first } = await inspect(t, ["y^2 = x^3 (1 - x)"]);
  await page.getByText("Cusp (A2), Milnor number 2.").waitFor();
  assert.match(await page.locator(".branch").textContent(), /y = t3 − 1\/2\st5.*Tangent horizontal/);
  await page.getByRole("button", { name: "Overlay 1 term" }).click();
  assert.ok((await ink(canvas)).top < first.top - 100);
  await page.getByLabel("Show rational pieces").check();
  await page.getByText(/Equation 1: \d+ pieces in view/).waitFor();
  await assertAccessible(page);
  await page.getByLabel("Epsilon").fill("-1");
  await page.getByText("epsilon must be a positive number").waitFor();
});

test("an exported figure has regions, holes and markers, and a legend on request", async (t) => {
  const { page } = await plot(site, t, ["y < sin(x) - 2", "y = sin(x)/x", "y^2 = x^3"]);
  const svg = await exported(page, "svg");
  for (const part of [/evenodd/, /stroke-dasharray/, /<circle[^>]*fill="#ffffff"/, /stroke="#000000"/, /y &#60; sin/])
    assert.match(svg, part);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Format").selectOption("tikz");
  await page.getByLabel("Legend").uncheck();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("dialog .primary").click()]);
  assert.doesNotMatch(await readFile(await download.path(), "utf8"), /texttt/);
});

test("the exported SVG covers the pixels of the plot", async (t) => {
  const { page } = await plot(site, t, ["(y^2 - x^2 (x - 1))(x^2 + y^2 - 9) = 0"]);
  const svg = await exported(page, "svg");
  const strays = await page.locator("main canvas").evaluate(async (canvas, text) => {
    const { width, height } = canvas;
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
    await image.decode();
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    const [plotted, drawn] = [canvas.getContext("2d"), context].map((source) => {
      const { data } = source.getImageData(0, 0, width, height);
      return (k) => data[4 * k + 2] - data[4 * k] > 60;
    });
    const pixels = Array.from({ length: width * (height - 4) }, (_, k) => k + 2 * width);
    const isNear = (has, k) => [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => has(k + dx + dy * width)));
    const lone = (a, b) => pixels.filter((k) => a(k) && !isNear(b, k)).length;
    return [pixels.filter(drawn).length > 1000, lone(plotted, drawn), lone(drawn, plotted)];
  }, svg);
  assert.deepEqual(strays, [true, 0, 0]);
  assert.match(await exported(page, "tikz"), /\\begin\{tikzpicture\}/);
  const [{ curves, points }] = JSON.parse(await exported(page, "nurbs"));
  assert.deepEqual([points, curves[0].knots.length], [[[0, 0]], 2 * curves[0].degree + 2]);
});

test("sets are intersected as they are, and never as their whole curves", async (t) => {
  const call = await libraryIn(site, t);
  const { points } = await call("intersect", "y = sqrt(x)", "y = x - 2");
  assert.deepEqual(points, [{ x: 4, y: 2, multiplicity: 1 }]);
  assert.deepEqual((await call("intersect", "y = sqrt(x)", "y = -sqrt(x)")).points, [
    { x: 0, y: 0, multiplicity: null },
  ]);
  assert.equal(await call("analyze", "y = |x|"), "unsupported");
  assert.equal(await call("intersect", "y < x", "y = 0"), "unsupported");
});

test("a region is shaded, its strict border dashed, and a hole is marked", async (t) => {
  const { page, field, canvas, settled, first } = await inspect(t, ["x^2 + y^2 <= 4"]);
  const middle = await canvas.evaluate((element) => [
    ...element.getContext("2d").getImageData(element.width / 2 + 7, element.height / 2 + 7, 1, 1).data,
  ]);
  assert.ok(middle[2] - middle[0] > 30);
  await field.fill("x^2 + y^2 < 4");
  await page.locator(".reading", { hasText: "<" }).waitFor();
  assertNear((await settled()).count / first.count, 0.62, 0.15);
  await field.fill("y = (x^2 - 1)/(x - 1)");
  await page.locator(".inspector li", { hasText: "(1, 2)" }).getByText("Hole").waitFor();
});

test("a series is shown at any abscissa", async (t) => {
  const { page } = await inspect(t, ["y (1 - x) = 1"]);
  await page.getByLabel("Series at x").fill("0");
  assert.match(await page.locator(".branch").textContent(), /y = 1 \+ t \+ t2 \+ t3/);
});
