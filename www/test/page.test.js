import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, ink, useBrowser } from "./browser.js";
import { STUBBORN } from "./examples.js";

const site = useBrowser();

async function plot(t, equation, state = "exact") {
  const page = await site.open(t);
  const [canvas, field] = [page.locator("main canvas"), page.locator("textarea").first()];
  const settled = async (wanted = "exact") => {
    await ink(canvas);
    await page.locator(`.badge[data-state=${wanted}]`).waitFor();
    return ink(canvas);
  };
  await settled();
  await field.fill("");
  await page.locator(".badge").waitFor({ state: "hidden" });
  await (equation.length < 40 ? field.pressSequentially(equation) : field.fill(equation));
  await page.locator(".reading mo").last().waitFor();
  return { page, canvas, field, settled, first: await settled(state) };
}

test("typing plots, and mouse and keys move the picture", async (t) => {
  const { page, canvas, settled, first } = await plot(t, "x^2+y^2=1");
  const diameter = first.right - first.left;
  assertNear(first.bottom - first.top, diameter, 1);
  assertNear(first.x, 0, 1);
  await page.mouse.move(600, 300);
  await page.mouse.down();
  await page.mouse.move(660, 340, { steps: 5 });
  await page.mouse.up();
  const dragged = await settled();
  assertNear(dragged.x, 60, 1);
  assertNear(dragged.y, 40, 1);
  await canvas.press("0");
  await canvas.press("+");
  const zoomed = await settled();
  assertNear(zoomed.right - zoomed.left, 1.5 * diameter, 3);
});

test("an isolated point stays visible a hundred digits down, and is a few bare pixels", async (t) => {
  const { page, canvas, settled, first } = await plot(t, "y^2=x^2(x-9)");
  assert.ok(first.count > 30 && first.count < 80);
  for (let i = 0; i < 100; i++) await canvas.press("PageUp");
  assert.deepEqual(await settled(), first);
  assert.match(await page.locator(".readout").textContent(), /10⁻¹⁰⁰/);
  await page.getByRole("button", { name: "bare exact pixels" }).click();
  assert.ok([1, 2, 4].includes((await settled()).count));
});

test("a fault is marked in place", async (t) => {
  const { page } = await plot(t, "y = 1 + sin(x)", "error");
  await page.locator("mark", { hasText: "sin(x)" }).waitFor();
  assert.match(await page.locator(".message").first().textContent(), /sin of a variable/);
});

test("an approximated constant is declared", async (t) => {
  const { page } = await plot(t, "y = sqrt(2)x", "approximate");
  assert.equal(await page.locator(".badge span").textContent(), "Approximate");
});

test("long work can be stopped, and is then shown as unfinished", async (t) => {
  const { page, field, settled } = await plot(t, STUBBORN, "working");
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText("Stopped, unfinished").waitFor();
  await field.fill("y = x");
  assert.ok((await settled()).count > 500);
});
