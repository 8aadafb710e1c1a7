// Formulas beyond algebra, on the page and in the widget.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { sourceModule } from "../scripts/source.js";
import { assertNear, ink, plot, useBrowser } from "./browser.js";

const site = useBrowser();

/** The right side is zero, which no enclosure can show, so this is one point or none. */
const UNPROVABLE = "(x - 1)^2 + (y - 1)^2 = sin(2) - 2 sin(1) cos(1)";

/** Runs in a page. Counts the pixels of a canvas or an image that lean towards amber. */
function countAmber(picture) {
  const context = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
  context.drawImage(picture, 0, 0);
  const { data } = context.getImageData(0, 0, picture.width, picture.height);
  let count = 0;
  for (let i = 0; i < data.length; i += 4) if (data[i] > data[i + 1] + 10 && data[i + 1] > data[i + 2] + 25) count++;
  return count;
}

test("sines and π are exact, and a region's border is dashed if it is left out", async (t) => {
  const { page, field, settled, first } = await plot(site, t, ["y = sin x"]);
  assert.equal(await page.locator(".badge span").textContent(), "Exact");
  await field.fill("y <= sin x");
  const closed = await settled();
  assertNear(closed.count, first.count, first.count / 3);
  await field.fill("y < sin x");
  assertNear((await settled()).count, 0.6 * closed.count, closed.count / 5);
  await field.fill("y = pi x");
  const line = await settled();
  assertNear((line.bottom - line.top) / (line.right - line.left), Math.PI, 0.1);
});

test("points, parametric and polar curves have sliders for all letters but t and θ, and can be shared", async (t) => {
  const { page, settled } = await plot(site, t, ["(a cos t, a sin t)", "r = b cos θ", "(c, 2)"]);
  assert.deepEqual(await page.locator(".slider var").allTextContents(), ["a", "b", "c"]);
  await page.getByLabel("Value of a", { exact: true }).fill("2.5");
  const circle = await settled();
  assertNear(circle.right - circle.left, circle.bottom - circle.top, 2);
  await page.getByRole("button", { name: "Share" }).click();
  const other = await site.open(t, await page.locator("dialog textarea, dialog input").first().inputValue());
  await other.locator(".badge[data-state=exact]").waitFor();
  assertNear((await ink(other.locator("main canvas"))).right, circle.right, 1);
});

test("undecided pixels are hatched and counted, also in a PNG", async (t) => {
  const { page, canvas } = await plot(site, t, [UNPROVABLE], { state: "undecided" });
  assert.match(await page.locator(".badge span").textContent(), /^\d+ pixels? undecided$/);
  assert.match(await page.locator("#description").textContent(), /: \d+ pixels? undecided\./);
  assert.ok((await canvas.evaluate(countAmber)) > 15);
  await page.getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("dialog .primary").click()]);
  const url = `data:image/png;base64,${await readFile(await download.path(), "base64")}`;
  const image = await page.evaluateHandle(async (url) => createImageBitmap(await (await fetch(url)).blob()), url);
  assert.ok((await image.evaluate(countAmber)) > 100);
});

test("a widget draws polar curves and points, and counts undecided pixels", async (t) => {
  const page = await site.open(t, "/embed.html");
  const widget = page.locator("zero-set");
  await widget.evaluate(
    (element, lines) => Object.assign(element, { equations: lines }),
    [UNPROVABLE, "r = θ", "(1,2)"],
  );
  await widget.locator(".badge[data-state=undecided]").waitFor();
  assert.equal(await widget.getAttribute("state"), "ready");
  assert.ok((await ink(widget.locator("canvas"))).count > 1000);
  assert.ok((await widget.locator("canvas").evaluate(countAmber)) > 15);
});

test("work that has shown its first picture gives way to the next request at once", async () => {
  const { LatestOnly } = await sourceModule("view/latest-only.ts");
  const signals = [];
  const latest = new LatestOnly((_, signal) => {
    signals.push(signal);
    return new Promise((end) => signal.addEventListener("abort", end));
  });
  latest.request(1);
  latest.giveWay();
  assert.equal(signals[0].aborted, false);
  latest.request(2);
  assert.equal(signals[0].aborted, true);
  latest.stop();
});
