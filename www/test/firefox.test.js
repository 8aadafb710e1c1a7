// A short run of the library, the page and the widget in Firefox, which Playwright can drive only in a build of its own.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { launch } from "puppeteer-core";
import { dist, serve } from "../scripts/server.js";
import { assertNear, ink } from "./browser.js";

const folders = (process.env.PATH ?? "").split(delimiter);
const onPath = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name)));
const executablePath = process.env.FIREFOX || onPath.find(existsSync);

/** Puppeteer switches off updates, Safe Browsing and more. These are the services that it leaves on. */
const OFFLINE = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  // Remote Settings has no switch in a release. These leave it, and any other service, no way to a host.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

let server;
let browser;
before(async () => {
  assert.ok(executablePath, "Firefox is missing. Install it, or set FIREFOX to its path.");
  server = await serve(dist, 0);
  browser = await launch({ browser: "firefox", executablePath, extraPrefsFirefox: OFFLINE, timeout: 120_000 });
});
after(async () => {
  await browser?.close();
  server?.close();
});

/** A new page that fails its test on any uncaught error. */
async function open(t, path) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1000, height: 640 });
  await page.goto(server.origin + path);
  return page;
}

async function drag(page, [x, y], [right, down]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up();
}

const command = (page, name) => page.locator(`nav button::-p-text(${name})`).click();

/** The page's ink, once its badge has reached `state`. */
async function settled(page, state = "exact") {
  const canvas = await page.waitForSelector("main canvas[role]");
  await page.waitForSelector(".lines[data-state=read]");
  await ink(canvas);
  await page.waitForSelector(`.plot:has(#description[aria-busy=false]) .badge[data-state=${state}]`);
  return ink(canvas);
}

/** A widget's ink, once it is in sight and ready. */
async function shown(widget) {
  await widget.evaluate((element) => element.scrollIntoView());
  await widget.frame.waitForFunction((element) => element.state !== "working", {}, widget);
  assert.equal(await widget.evaluate((element) => element.error?.message ?? element.state), "ready");
  return ink(await widget.$(">>> canvas[role]"));
}

test("in Firefox, the library proves pixels, analyses a curve and casts a surface", async (t) => {
  t.diagnostic(await browser.version());
  const page = await open(t, "/benchmark.html");
  const { pixels, exact, analysis, area } = await page.evaluate(async () => {
    const { analyze, raster, surface } = await import("/zeroset.js");
    const { pixels, exact } = await raster("(x^2 - 2)^2 + (y - x)^2 = 0", {
      view: [-3, 3, -3, 3],
      width: 3,
      height: 3,
    });
    const analysis = await analyze("(x^2 - 2)^2 = y^2", { digits: 20 });
    const { depth } = await surface("x^2 + y^2 + z^2 = 1", { width: 200, height: 200, radius: 2 });
    return { pixels: pixels.join(""), exact, analysis, area: depth.filter(Number.isFinite).length };
  });
  assert.deepEqual([pixels, exact], ["001000100", true]);
  const { components, regions, singularPoints } = analysis;
  assert.deepEqual([components, regions, singularPoints[1].decimal[0]], [1, 5, "1.41421356237309504880"]);
  assertNear(area, Math.PI * 50 ** 2, 50);
});

test("in Firefox, the page plots what is typed, follows a drag, opens its link and draws a surface", async (t) => {
  const page = await open(t, "/");
  await command(page, "New");
  await page.keyboard.type("(x-1)^2+y^2=1");
  const circle = await settled(page);
  const { x, y, width, height } = await (await page.$("main canvas[role]")).boundingBox();
  const unit = Math.min(width, height) / 6;
  assertNear(circle.x, unit, 1);
  assertNear(circle.y, 0, 1);
  assertNear(circle.right - circle.left, 2 * unit, 4);

  await drag(page, [x + 100, y + 100], [60, 40]);
  const dragged = await settled(page);
  assertNear(dragged.x, circle.x + 60, 1);
  assertNear(dragged.y, circle.y + 40, 1);

  await command(page, "Share");
  const link = await (await page.waitForSelector("dialog textarea")).evaluate((field) => field.value);
  await page.keyboard.press("Escape");
  await command(page, "New");
  await page.keyboard.type("x^2+y^2+z^2=1");
  const ball = await settled(page, "numerical");
  const [across, down] = [ball.right - ball.left, ball.bottom - ball.top];
  assertNear(across, down, across / 10);
  assert.ok(across > 100 && ball.count > 0.6 * across * down, `${ball.count} pixels in ${across} by ${down}`);

  await page.goto("about:blank");
  await page.goto(link);
  assert.deepEqual(await settled(page), dragged);
});

test("in Firefox, the widget draws as a fenced block and as an element, and follows its slider", async (t) => {
  const page = await open(t, "/course.html");
  const block = await page.waitForSelector("zero-set[title^='A secant']");
  assert.ok((await shown(block)).count > 1000);

  const element = await page.$("zero-set[title^='A cubic']");
  const loop = await shown(element);
  const { x, y, width, height } = await (await element.$(">>> input[type=range]")).boundingBox();
  await drag(page, [x + width / 2, y + height / 2], [-width / 2, 0]);
  const branch = await shown(element);
  assert.equal(await element.evaluate(({ parameters }) => parameters.a), "-1.5");
  // The loop and the tangents are gone, and the isolated origin is now the leftmost ink.
  const middle = await element.$eval(">>> canvas[role]", (canvas) => canvas.width / 2);
  assert.ok(loop.left < middle / 2, `${loop.left}`);
  assertNear(branch.left, middle, 10);
});
