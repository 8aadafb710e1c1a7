// The npm package's command reads scenes with code of its own. These tests hold its pictures to the page's.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dist } from "../scripts/server.js";
import { showScene, useBrowser } from "./browser.js";

const site = useBrowser();

function zeroset(words, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(dist, "command/zeroset.js"), ...words], {
    input,
  });
  return { status, stdout, message: String(stderr) };
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

/** The page's export, and the command's picture of the file that the page saves. */
async function bothPictures(page, format, size = {}) {
  const saved = await downloaded(page, page.getByRole("button", { name: "Save", exact: true }));
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("Format").selectOption(format);
  for (const [side, length] of Object.entries(size)) await page.getByLabel(side).fill(String(length));
  const options = Object.entries(size).flatMap(([side, length]) => [`--${side.toLowerCase()}`, String(length)]);
  const { status, stdout, message } = zeroset(["plot", "--format", format, "-o", "-", ...options], saved);
  assert.equal(status, 0, message);
  return [await downloaded(page, page.locator("dialog .primary")), stdout];
}

/** Of the blocks of 8 × 8 pixels that are coloured in either picture, the share whose mean colours are close. */
function likeness(page, pictures) {
  return page.evaluate(
    async (files) => {
      const blocksOf = async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const blocks = [];
        for (let y = 0; y < image.height; y += 8)
          for (let x = 0; x < image.width; x += 8) {
            const { data } = context.getImageData(x, y, 8, 8);
            blocks.push(
              [0, 1, 2].map((channel) => data.reduce((sum, c, k) => sum + (k % 4 === channel ? c / 64 : 0), 0)),
            );
          }
        return blocks;
      };
      const [first, second] = await Promise.all(files.map(blocksOf));
      const isColoured = (colour) => Math.max(...colour) - Math.min(...colour) > 25;
      const pairs = first.map((colour, k) => [colour, second[k]]).filter((pair) => pair.some(isColoured));
      return pairs.filter(([a, b]) => a.every((c, k) => Math.abs(c - b[k]) < 25)).length / pairs.length;
    },
    pictures.map((picture) => [...picture]),
  );
}

test("figures are the page's own, to the letter", async (t) => {
  const lines = [
    { text: "A note, with 𝑥 & <i>", isNote: true },
    "𝑎 = 3/2",
    { text: "g(u) = a u^2 - theta", hidden: true },
    { text: "y^2 = x^2 g(x)", dashed: true, width: 2 },
    { text: "x^2 + y^2 < c + d e", colour: "#123456" },
    "P = (a, 1)",
    { text: "t v = 1", variables: ["v", "t"], hiddenArcs: [0] },
  ];
  const plane = { center: ["0.1", "-0.3"], radius: ["3.7", "2.9"], piTicks: [true, false] };
  const rest = { title: " Title ", parameters: { theta: { value: "1/3", min: "0", max: "1" } }, plane };
  const { page } = await showScene(site, t, lines, rest);
  for (const format of ["svg", "tikz"]) {
    const [expected, actual] = await bothPictures(page, format);
    assert.equal(String(actual), String(expected));
  }
});

const SCENES = {
  "the plane": [
    ["y < sin 2x", { text: "y^2 = x^3 - x", colouring: "arcs", width: 3 }],
    { plane: { radius: ["4", "2"] } },
  ],
  "a fitted box": [
    ["(x - 9)^2 + y^2 + z^2 = a", "z = x - 9 and x^2 + y^2 = 81", "(9, 2, 1)"],
    { space: { fit: "now", colourByLine: true } },
  ],
  "a projection": [
    [
      { text: "x^2 + y^2 + z^2 = 2 and z = x y", surfaces: true, projection: true, direction: "3 1 1/2" },
      "blowup(u, v)",
    ],
    { space: { fit: "now", distance: 4 } },
  ],
};

for (const [name, [lines, rest]] of Object.entries(SCENES))
  test(`the PNG of ${name} is like the page's`, async (t) => {
    const { page } = await showScene(site, t, lines, rest, { viewport: { width: 800, height: 400 } });
    const share = await likeness(page, await bothPictures(page, "png", { Width: 400, Height: 304 }));
    assert.ok(share > 0.9, String(share));
  });

test("faults and help come as from the native command", () => {
  const missing = zeroset(["plot", "missing.json", "-o", "-"]);
  assert.deepEqual(
    [missing.status, missing.message],
    [1, "zeroset: cannot read missing.json: no such file or directory\n"],
  );
  assert.equal(zeroset(["plot", "--widht"]).status, 2);
  assert.match(String(zeroset(["help"]).stdout), /Usage: zeroset <COMMAND>/);
  assert.equal(JSON.parse(zeroset(["analyze"], "y^2 = x^2 (x - 1)").stdout).components, 2);
});
