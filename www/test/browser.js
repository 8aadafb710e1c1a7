// Starts a server and Chromium for one test file.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { executablePath, offline, shellPath } from "../scripts/chromium.js";
import { dist, serve } from "../scripts/server.js";
import { sourceModule } from "../scripts/source.js";

export function useBrowser(args = []) {
  const site = {
    /** A new page that fails its test on any uncaught error. */
    async open(t, path = "/", options = {}) {
      const context = await site.browser.newContext({ viewport: { width: 1000, height: 640 }, ...options });
      const page = await context.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      t.after(async () => {
        await context.close();
        assert.deepEqual(errors, []);
      });
      if (path) await page.goto(new URL(path, site.server.origin).href);
      return page;
    },
  };
  before(async () => {
    site.server = await serve(dist, 0);
    site.browser = await chromium.launch({ executablePath: shellPath ?? executablePath, args: [...offline, ...args] });
  });
  after(async () => {
    await site.browser?.close();
    site.server?.close();
  });
  return site;
}

/** The bounding box and count of a canvas's strongly coloured pixels, after the next frame. */
export function ink(canvas) {
  return canvas.evaluate(async (element) => {
    await new Promise((next) => requestAnimationFrame(() => requestAnimationFrame(next)));
    const { data, width, height } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const box = { left: width, right: -1, top: height, bottom: -1, count: 0 };
    for (let i = 0; i < width * height; i++) {
      const red = data[4 * i];
      const green = data[4 * i + 1];
      const blue = data[4 * i + 2];
      if (Math.max(red, green, blue) - Math.min(red, green, blue) < 90) continue;
      const [x, y] = [i % width, Math.floor(i / width)];
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
      box.count++;
    }
    return { ...box, x: (box.left + box.right + 1 - width) / 2, y: (box.top + box.bottom + 1 - height) / 2 };
  });
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** Opens the plotter on the given lines, and waits for its badge to reach `state`. */
export async function plot(site, t, texts, { state = "exact", path = "/", before, options } = {}) {
  const page = await site.open(t, "", options);
  await before?.(page);
  await page.goto(site.server.origin + path);
  const canvas = page.locator("main canvas[role]");
  const settled = async (wanted = state) => {
    await ink(canvas);
    // Markers arrive after the picture, and cover some of its ink.
    const calm = wanted === "working" ? "" : ":has(#description[aria-busy=false])";
    await page.locator(`.plot${calm} .badge[data-state=${wanted}]`).waitFor({ timeout: 120_000 });
    return ink(canvas);
  };
  await page.getByRole("button", { name: "New", exact: true }).click();
  for (const [index, text] of texts.entries()) {
    if (index > 0) await page.keyboard.press("Enter");
    await (text.length < 20 ? page.keyboard.type(text) : page.keyboard.insertText(text));
  }
  await page.locator(".lines[data-state=read]").waitFor();
  return { page, canvas, settled, field: page.locator("textarea").first(), first: await settled() };
}

export async function assertAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
  const { violations } = await page.evaluate(() => axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}

/** Calls the library in a page. A refusal gives its kind. */
export async function libraryIn(site, t) {
  const page = await site.open(t, "/benchmark.html");
  return (name, ...args) =>
    page.evaluate(
      async ([name, args]) => (await import("/zeroset.js"))[name](...args).catch(({ kind }) => kind),
      [name, args],
    );
}

export async function exported(page, format) {
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Format").selectOption(format);
  if (format === "svg") {
    const { width, height } = await page
      .locator("main canvas[role]")
      .evaluate(({ width, height }) => ({ width, height }));
    await page.getByLabel("Width").fill(String(width));
    await page.getByLabel("Height").fill(String(height));
  }
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("dialog .primary").click()]);
  return readFile(await download.path(), "utf8");
}

/** Opens the page on a scene, whose lines may be bare text. `at` gives the place of a point in the usual view. */
export async function showScene(site, t, lines, { plane, space, ...rest } = {}, setting = {}) {
  const [{ EMPTY, linesOf }, { toFragment }] = await Promise.all(["scene/scene.ts", "scene/link.ts"].map(sourceModule));
  const whole = linesOf(lines).map((line) => (typeof line.text === "string" ? line : { ...line, ...line.text }));
  const scene = {
    ...EMPTY,
    ...rest,
    lines: whole,
    plane: { ...EMPTY.plane, ...plane },
    space: { ...EMPTY.space, ...space },
  };
  const { path = "/", before, ...options } = setting;
  const page = await site.open(t, "", options);
  await before?.(page);
  await page.goto(`${site.server.origin}${path}#${await toFragment(scene)}`);
  const canvas = page.locator("main canvas[role]");
  const calm = async () => {
    await ink(canvas);
    await page.locator("#description[aria-busy=false]").waitFor({ state: "attached" });
  };
  await calm();
  const box = await canvas.boundingBox();
  const unit = Math.min(box.width, box.height) / 6;
  return { page, canvas, calm, at: (x, y) => [box.x + box.width / 2 + x * unit, box.y + box.height / 2 - y * unit] };
}

/** Opens a page of which only `start` has arrived. The rest is written to `response`. */
export async function openUnfinished(site, t, start) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  const page = await site.open(t, "");
  const opening = page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
  const [, response] = await once(server, "request");
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  response.write(start);
  await opening;
  return { page, response };
}

/** Drags one finger through the given places. */
export async function swipe(page, ...places) {
  const session = await page.context().newCDPSession(page);
  for (const [k, [x, y]] of places.entries())
    await session.send("Input.dispatchTouchEvent", { type: k ? "touchMove" : "touchStart", touchPoints: [{ x, y }] });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
