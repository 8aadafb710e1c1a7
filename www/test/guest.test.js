// <zero-set> leaves its page alone, and puts up with what the page does.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../scripts/server.js";
import { assertNear, ink, PHONE, swipe, useBrowser } from "./browser.js";

const site = useBrowser();
const CIRCLE = 'view="-2 2 -2 2" equations="x^2 + y^2 = a"';
const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const TRUSTED = "require-trusted-types-for 'script'";

async function lesson(t, body, { policy, before, ...options } = {}) {
  const page = await site.open(t, "", options);
  const html = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <script src="zeroset-embed.js"></script><main>${body}</main>`;
  const headers = { "content-type": "text/html", ...(policy && { "content-security-policy": policy }) };
  await page.route("**/lesson.html", (route) => route.fulfill({ body: html, headers }));
  await before?.(page);
  await page.goto(`${site.server.origin}/lesson.html`);
  return { page, widget: page.locator("zero-set").first(), canvas: page.locator("canvas[role]").first() };
}

async function assertDrawn(place, index = 0) {
  const widget = place.locator("zero-set").nth(index);
  await widget.and(place.locator("[state=ready]")).waitFor({ state: "attached" });
  assert.ok((await ink(widget.locator("canvas[role]"))).count > 300);
}

const centerOf = (widget) => widget.evaluate(({ scene }) => scene.plane.center.map(Number));

test("keys that the widget uses stay in it, and the others reach the page", async (t) => {
  const { page, widget, canvas } = await lesson(t, `<zero-set controls="editor" height="600" ${CIRCLE}></zero-set>`);
  await assertDrawn(page);
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["keydown", "keypress", "keyup"]) addEventListener(type, ({ key }) => heard.push(key));
  });
  const leaked = async (target, ...keys) => {
    await target.focus();
    for (const key of keys) await page.keyboard.press(key);
    return page.evaluate(() => [...new Set(heard.splice(0))]);
  };
  assert.deepEqual(await leaked(widget.locator("textarea").first(), "End", " ", "/", "s", "ArrowLeft"), []);
  assert.deepEqual(await widget.evaluate(({ equations }) => equations), ["x^2 + y^2 = a /s"]);
  assert.deepEqual(await leaked(widget.getByRole("slider").first(), "ArrowRight", "n"), ["n"]);
  assert.deepEqual(await leaked(widget.getByLabel("Zoom in"), " ", "ArrowRight"), ["ArrowRight"]);
  assert.deepEqual(await leaked(canvas, "ArrowLeft", "-", "Enter", "Escape", "Escape", "n"), ["n"]);
  assert.deepEqual(await leaked(canvas, "Escape", "PageDown", "Escape"), ["PageDown", "Escape"]);
});

test("a parent that shrinks to fit gives it its usual width, or the room that there is", async (t) => {
  const styles = ["display: table", "float: right", "display: inline-block; max-width: 200px"];
  const { page } = await lesson(t, styles.map((style) => `<div style="${style}"><zero-set></zero-set></div>`).join(""));
  const widths = await page.locator("zero-set").evaluateAll((all) => all.map(({ offsetWidth }) => offsetWidth));
  assert.deepEqual(widths, [640, 640, 200]);
});

test('theme="auto" is light on paper', async (t) => {
  const { page, widget } = await lesson(
    t,
    `<body style="background: #000"><zero-set theme="auto" ${CIRCLE}></zero-set>`,
  );
  await widget.locator("[data-theme=dark]").waitFor();
  for (const [type, theme] of Object.entries({ beforeprint: "light", afterprint: "dark" })) {
    await page.evaluate((type) => dispatchEvent(new Event(type)), type);
    assert.equal(await widget.locator("[data-theme]").getAttribute("data-theme"), theme);
  }
});

test("under a transform it is sharp and follows the pointer, also when that changes", async (t) => {
  const { page, widget, canvas } = await lesson(
    t,
    `<div style="transform: scale(1.5); transform-origin: 0 0">
      <zero-set width="402" view="-2 2 -1.5 1.5" equations="x^2 + y^2 = 1\nP = (0, 1/2)"></zero-set></div>`,
  );
  await assertDrawn(page);
  assert.equal(await canvas.evaluate(({ width }) => width), 600);
  const drag = async (x, y) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 150, y, { steps: 3 });
    await page.mouse.up();
  };
  const { x, y, width, height } = await widget.locator(".handles .handle").boundingBox();
  await drag(x + width / 2, y + height / 2);
  await ink(canvas);
  assertNear(Number(/\((.*),/.exec(await widget.evaluate(({ equations }) => equations[1]))[1]), 1, 0.02);
  await drag(60, 400);
  assertNear((await centerOf(widget))[0], -1, 0.02);
  await widget.evaluate(({ parentElement }) => parentElement.style.setProperty("transform", "scale(0.5)"));
  await widget.locator("canvas[width='200']").waitFor();
});

test("a finger scrolls past an untouched widget, and pans one that was tapped", async (t) => {
  const { page, widget } = await lesson(
    t,
    '<p style="height: 300px"></p><zero-set equations="x^2 + y^2 = 4"></zero-set><p style="height: 2000px">',
    PHONE,
  );
  await assertDrawn(page);
  const swipeUp = async () => {
    const { y } = await widget.boundingBox();
    await swipe(page, ...[0, 8, 20, 40, 60, 60].map((up) => [60, y + 150 - up]));
  };
  await page.evaluate(() => {
    window.rested = new Promise((rest) => addEventListener("scrollend", rest));
  });
  await swipeUp();
  assert.ok((await page.evaluate(() => rested.then(() => scrollY))) > 0);
  assert.deepEqual(await centerOf(widget), [0, 0]);
  await widget.tap({ position: { x: 30, y: 60 } });
  await page.evaluate(() => {
    window.swipes = 0;
    for (const type of ["pointermove", "touchmove"]) addEventListener(type, () => swipes++);
  });
  await swipeUp();
  assert.ok((await centerOf(widget))[1] < -1);
  assert.equal(await page.evaluate(() => swipes), 0);
});

const FAR_APART = ["y = x^2", "y = sin 3x", "x^2 + y^2 = z^2 + 1", "x y = 1"]
  .map((text) => `<zero-set width="240" style="margin-bottom: 1500px">${text}</zero-set>`)
  .join("");

test("printing at once draws the widgets that were never seen", async (t) => {
  // Without timers, nothing is drawn in idle time.
  const before = (page) => page.addInitScript(() => Object.assign(window, { setTimeout: () => 1 }));
  const { page } = await lesson(t, FAR_APART, { before });
  await assertDrawn(page);
  assert.equal(await page.locator("[state=working]").count(), 3);
  await page.evaluate(() =>
    addEventListener("afterprint", () => {
      window.printed = document.querySelectorAll("[state=ready]").length;
    }),
  );
  await page.pdf();
  assert.equal(await page.evaluate(() => printed), 4);
  for (const index of [1, 2, 3]) await assertDrawn(page, index);
});

test("idle time draws those that are far away or hidden", async (t) => {
  const { page } = await lesson(
    t,
    `<p hidden><zero-set>y = x</zero-set></p><zero-set style="margin-top: 3000px">y = x^2</zero-set>`,
  );
  for (const index of [0, 1]) await assertDrawn(page, index);
});

test("it survives a move into another window, and back", async (t) => {
  const { page, widget } = await lesson(t, '<zero-set width="300">x^2 + y^2 = 1</zero-set>');
  await assertDrawn(page);
  const [popup] = await Promise.all([
    page.waitForEvent("popup"),
    widget.evaluate((widget) => open().document.body.append(widget)),
  ]);
  const canvas = popup.locator("canvas[width='298']");
  const small = await ink(canvas);
  await popup.evaluate(() => document.querySelector("zero-set").replaceChildren("x^2 + y^2 = 4"));
  await assertDrawn(popup);
  const large = await ink(canvas);
  assert.ok(large.right - large.left > Math.max(1.8 * (small.right - small.left), 120));
  await popup.evaluate(() => opener.document.body.append(document.querySelector("zero-set")));
  await popup.close();
  await page.locator("canvas[width='298']").waitFor();
  await assertDrawn(page);
});

test('theme="auto" follows the site, and the system where the site has no colours', async (t) => {
  const { page } = await lesson(
    t,
    `<style>.day { background: white } .night { background: oklch(25% 0.02 260) }</style>
    <zero-set theme="auto"></zero-set>`,
    { colorScheme: "dark" },
  );
  const shows = (theme) => page.locator(`.zeroset[data-theme=${theme}]`).waitFor();
  await shows("dark");
  await page.evaluate(() => document.body.classList.add("day"));
  await shows("light");
  await page.emulateMedia({ colorScheme: "light" });
  await page.evaluate(() => document.body.classList.add("night"));
  await shows("dark");
  await page.evaluate(() => document.body.removeAttribute("class"));
  await shows("light");
  await page.addStyleTag({ content: ":root { color-scheme: dark }" });
  await shows("dark");
});

test("title, alt, width and height", async (t) => {
  const { page, widget, canvas } = await lesson(
    t,
    `<zero-set title="Circle" alt="A circle about the origin." width="800" height="20em" ${CIRCLE}></zero-set>`,
  );
  await assertDrawn(page);
  const set = (name, value) => widget.evaluate((widget, pair) => widget.setAttribute(...pair), [name, value]);
  const { width, height } = await widget.boundingBox();
  assert.deepEqual([width, height], [800, 320]);
  assert.ok(await widget.locator(".controls").evaluate((box) => box.scrollHeight <= box.clientHeight));
  assert.match(await canvas.getAttribute("aria-label"), /^A circle about the origin\.\sPlot\./);
  await widget.locator(".heading", { hasText: "Circle" }).waitFor();
  await set("title", "Ring");
  await widget.locator(".heading", { hasText: "Ring" }).waitFor();
  await set("heading", "Round");
  await widget.locator(".heading", { hasText: "Round" }).waitFor();
  await set("width", "wide");
  await widget.getByText("width must be a number of pixels").waitFor();
  await set("width", "5000");
  await assertDrawn(page);
  assert.equal((await widget.boundingBox()).width, 984);
});

for (const [policy, hasWorkers] of [
  [`${STRICT}; ${TRUSTED}; trusted-types 'none'`, false],
  [`${STRICT}; worker-src blob:; ${TRUSTED}; trusted-types zeroset`, true],
]) {
  test(`it runs under ${policy}`, async (t) => {
    const { page } = await lesson(t, '<zero-set controls="editor" equations="y < x/2"></zero-set>', { policy });
    await assertDrawn(page);
    assert.match(await page.locator("math").first().innerHTML(), /<mo>&lt;<\/mo>.*<mfrac>.*<mn>2<\/mn>/);
    assert.equal(page.workers().length > 0, hasWorkers);
  });
}

test("a policy against WebAssembly is named, and alt stands in", async (t) => {
  const { widget } = await lesson(t, `<zero-set alt="A circle" ${CIRCLE}></zero-set>`, { policy: "script-src 'self'" });
  await widget.getByText(/content security policy forbids.*wasm-unsafe-eval/).waitFor();
  assert.ok(await widget.getByText("A circle").isVisible());
});

test("index.html opened as a file says why it does not work", async (t) => {
  const page = await site.open(t, pathToFileURL(join(dist, "index.html")).href);
  await page.getByText("opened as a file").waitFor();
});

/** Tempting, and missing from one of the oldest browsers in docs/embedding.md. tsconfig.json bounds the language. */
const TOO_NEW = [
  /AbortSignal\.any|withResolvers|(Object|Map)\.groupBy|fromAsync|URL\.(canParse|parse)\b|Symbol\.dispose/,
  /requestIdleCallback|scheduler\.|checkVisibility|moveBefore|setHTML|[pP]opover|startViewTransition|scrollend/,
  /light-dark\(|field-sizing|@starting-style|@scope|anchor-name|:state\(|^\s*&[ :.[]/m,
];

test("the source uses nothing that is known to be too new", () => {
  const source = join(dist, "../src");
  for (const file of readdirSync(source, { recursive: true }).filter((file) => /\.(ts|css)$/.test(file))) {
    const code = readFileSync(join(source, file), "utf8").replace(/\/\*[\s\S]*?\*\//g, "");
    for (const pattern of TOO_NEW) assert.equal(pattern.exec(code)?.[0], undefined, file);
  }
});
