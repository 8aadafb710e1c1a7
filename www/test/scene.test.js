// Links and files.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ink, plot, useBrowser } from "./browser.js";

const site = useBrowser();
const MARKUP = '</zero-set><img src=x onerror="throw 1">';

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return readFileSync(await download.path());
}

async function dialogText(page, command, label) {
  await page.getByRole("button", { name: command, exact: true }).click();
  const text = await page.getByLabel(label).inputValue();
  await page.keyboard.press("Escape");
  return text;
}

function openFile(page, name, text) {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("a link restores the scene exactly, deep zoom included, and leaves saved work alone", async (t) => {
  const { page, canvas, settled } = await plot(site, t, ["y = a x", MARKUP, "y^2 = x^2 (x + 1)"]);
  await page.getByLabel("Value of a", { exact: true }).fill("1/3");
  for (let i = 0; i < 60; i++) await canvas.press("PageUp");
  await canvas.press("ArrowLeft");
  const [picture, scene, link] = [
    await settled(),
    await downloaded(page, "Save"),
    await dialogText(page, "Share", "Link"),
  ];

  const { page: other, settled: otherSettled } = await plot(site, t, ["y = x^3"]);
  await other.goto("about:blank");
  await other.goto(link);
  assert.deepEqual(await otherSettled(), picture);
  assert.equal(String(await downloaded(other, "Save")), String(scene));
  assert.equal(await other.locator("img").count(), 0);
  await other.goto(site.server.origin);
  assert.equal(await other.locator("textarea").inputValue(), "y = x^3");
});

for (const format of [1, 2])
  test(`a scene of format ${format} opens whole, from a file, the recent graphs and a widget`, async (t) => {
    const [page, text] = [await site.open(t), readFileSync(new URL(`format-${format}.json`, import.meta.url), "utf8")];
    const expected = { ...JSON.parse(text), zeroset: 2 };
    await openFile(page, "scene.json", Buffer.from(`\uFEFF${text}`, "utf16le"));
    await page.locator(".badge[data-state=numerical]").waitFor({ timeout: 120_000 });
    assert.deepEqual(JSON.parse(await downloaded(page, "Save")), expected);

    const other = await site.open(t, "/benchmark.html");
    await other.evaluate((json) => localStorage.setItem("zeroset.graph.0", json), text);
    await other.goto(site.server.origin);
    assert.deepEqual(JSON.parse(await downloaded(other, "Save")), expected);
    await other.goto(`${site.server.origin}/embed.html#scene=${encodeURIComponent(text)}`);
    await other.waitForFunction(() => document.querySelector("zero-set").equations?.length > 0);
    assert.deepEqual(await other.locator("zero-set").evaluate((widget) => widget.scene), expected);
  });

test("what is damaged or newer gets a message and overwrites nothing", async (t) => {
  const { page, field } = await plot(site, t, ["y = x^3"]);
  const complaint = (text) => page.getByRole("alert").getByText(text).waitFor();
  for (const [text, message] of [
    ['{"zeroset": 3}', "newer zeroset"],
    ['{"zeroset": 1, "lines": [{"te', "not complete JSON"],
    ['{"zeroset": 1, "lines": [{"text": "x", "colour": "url(x)"}]}', "scene.lines[0].colour"],
    ["hello", "neither a zeroset scene"],
  ]) {
    await openFile(page, `${MARKUP}.json`, text);
    await complaint(message);
  }
  await page.goto((await dialogText(page, "Share", "Link")).slice(0, -9));
  await complaint("cut short");
  assert.equal(await field.inputValue(), "y = x^3");

  await page.goto(`${site.server.origin}/benchmark.html`);
  await page.evaluate(() => localStorage.setItem("zeroset.scene", '{"zeroset": 7}'));
  await page.goto(site.server.origin);
  await complaint("left untouched");
  await field.fill("y = x^5");
  await page.reload();
  assert.deepEqual(
    [await field.inputValue(), await page.evaluate(() => localStorage.getItem("zeroset.scene"))],
    ["y = x^5", '{"zeroset": 7}'],
  );
});

test("a dropped SURFER file brings its colours and parameters", async (t) => {
  const page = await site.open(t);
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    const text =
      "surface_equation=x^2+y^2-a\r\nsurface_parameter_a=0.3\r\nfront_material_color=1 0 0\r\nfront_material_ambient_intensity=1";
    data.items.add(new File([text], "tube.jsurf"));
    return data;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.locator(".badge[data-state=numerical]").waitFor();
  assert.deepEqual(
    [
      await page.getByLabel("Value of a", { exact: true }).inputValue(),
      await page.getByLabel("Colour of").inputValue(),
    ],
    ["0.3", "#ff0000"],
  );
});

test("a PNG is exported at the chosen size", async (t) => {
  const { page } = await plot(site, t, ["y = x^2"]);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Width").fill("300");
  const png = await downloaded(page, "Save PNG");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [300, 1200]);
});

test("both embed snippets show the scene, and markup in them stays text", async (t) => {
  const { page } = await plot(site, t, ["x^2 + y^2 = a"]);
  const frame = await dialogText(page, "Embed", "only frames");
  const script = await dialogText(page, "Embed", "allows scripts");
  await page.getByLabel("Name of the graph").fill(`"><img/src=x>`);
  const hostile = await dialogText(page, "Embed", "allows scripts");
  const course = await site.open(t, "/page.css");
  await course.goto(`${site.server.origin}/benchmark.html`);
  await course.setContent(script + frame + hostile);
  for (const [scope, index] of [
    [course, 0],
    [course.frameLocator("iframe"), 0],
    [course, 1],
  ]) {
    const widget = scope.locator("zero-set").nth(index);
    await widget.scrollIntoViewIfNeeded();
    await widget.and(scope.locator("[state=ready]")).waitFor();
    assert.ok((await ink(widget.locator("canvas"))).count > 500);
  }
  assert.equal(await course.locator("img").count(), 0);
});
