// The widget's size, the time to the first plot, and the main thread's load while panning.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { dist } from "../scripts/server.js";
import { medianOf } from "./tools.js";

const DEGREE_TEN = "(x^2 + y^2)^5 = 4(5x^4 y - 10x^2 y^3 + y^5) + 1/10";

export default async function page({ browser, origin }) {
  console.log(
    `zeroset-embed.js: ${Math.round(gzipSync(readFileSync(`${dist}/zeroset-embed.js`)).length / 1000)} kB gzipped`,
  );
  const firstPlot = async (path, selector) => {
    const page = await browser.newPage();
    await page.addInitScript((selector) => {
      globalThis.shown = new Promise((resolve) => {
        new MutationObserver(() => document.querySelector(selector) && resolve(performance.now())).observe(document, {
          subtree: true,
          attributes: true,
        });
      });
    }, selector);
    await page.goto(origin + path);
    return page.evaluate(() => shown).finally(() => page.close());
  };
  for (const [path, selector] of [
    ["/", ".badge[data-state=exact]"],
    ["/course.html", "zero-set[state=ready]"],
  ]) {
    console.log(`first plot of ${path}: ${Math.round(await medianOf(5, () => firstPlot(path, selector)))} ms`);
  }

  const page = await browser.newPage({ viewport: { width: 1400, height: 1070 } });
  await page.goto(origin);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.locator("textarea").fill(DEGREE_TEN);
  await page.waitForTimeout(1000);
  await page.evaluate(() => {
    globalThis.longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
  });
  await page.mouse.move(900, 500);
  await page.mouse.down();
  for (let step = 0; step < 300; step++)
    await page.mouse.move(900 + 200 * Math.sin(step / 20), 500 + 150 * Math.sin(step / 13));
  await page.mouse.up();
  console.log("main-thread tasks above 50 ms in 300 steps of panning:", await page.evaluate(() => longTasks));
}
