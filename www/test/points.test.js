import assert from "node:assert/strict";
import { test } from "node:test";
import { libraryIn, plot, useBrowser } from "./browser.js";

const site = useBrowser();

test("the library intersects any curves in a view", async (t) => {
  const call = await libraryIn(site, t);
  const { points, inView } = await call("intersect", "y = cos x", "y = x", { view: [-2, 2, -2, 2], digits: 20 });
  assert.deepEqual([points.map((point) => point.decimal[0]), inView], [["0.73908513321516064166"], true]);
  assert.equal(await call("intersect", "y = cos x", "y = x"), "unsupported");
});

test("points follow the view", async (t) => {
  const { page, canvas } = await plot(site, t, ["y = sin(x)/x", "y = 0"]);
  await page.getByText("Inspector").click();
  const inspector = page.locator(".inspector");
  const hole = inspector.locator("li", { hasText: "Hole" });
  assert.match(await hole.textContent(), /\(0, 1\)/);
  await inspector.getByText("need a polynomial curve").waitFor();
  const { x, y, width } = await canvas.boundingBox();
  for (let drag = 0; drag < 2; drag++) {
    await page.mouse.move(x + width - 100, y + 150);
    await page.mouse.down();
    await page.mouse.move(x + 20, y + 150, { steps: 3 });
    await page.mouse.up();
  }
  await hole.waitFor({ state: "detached" });
  await inspector.getByText("(≈9.424778, 0)").waitFor();
});

test("a doubtful point says so", async (t) => {
  const { page } = await plot(site, t, ["y = e^x", "y = 2x + 2 - 2 ln 2"]);
  await page.getByText("Inspector").click();
  await page.getByText("0 real intersections in this view, and 1 doubtful one.").waitFor();
  await page.locator(".inspector li", { hasText: "Doubtful" }).waitFor();
});
