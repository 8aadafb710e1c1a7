// The scene loader, which needs no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { seeded } from "../bench/tools.js";
import { sourceModule } from "../scripts/source.js";

const GARBAGE = [null, true, -1, 1e308, "", "__proto__", "1e999999999", "#12", [], [[]], {}, { length: 1e9 }];

test("seeded garbage in a scene is refused with a message, or gives a scene that reads back", async () => {
  const [{ parseScene }, random] = [await sourceModule("scene/document.ts"), seeded(1)];
  const text = readFileSync(new URL("format-1.json", import.meta.url), "utf8");
  const below = (limit) => Math.floor(limit * random());
  const outcomes = new Set();
  for (let round = 0; round < 3000; round++) {
    const spoil = (_, value) => (random() < 0.015 ? GARBAGE[below(GARBAGE.length)] : value);
    const cut = below(text.length);
    const spoilt =
      round % 3 ? JSON.stringify(JSON.parse(text, spoil)) : text.slice(0, cut) + text.slice(cut + below(9));
    let scene;
    try {
      scene = parseScene(spoilt);
    } catch (error) {
      assert.ok(["syntax", "unsupported"].includes(error.kind), `${error} for ${spoilt}`);
    }
    if (scene) assert.equal(JSON.stringify(parseScene(JSON.stringify(scene))), JSON.stringify(scene));
    outcomes.add(Boolean(scene));
  }
  assert.equal(outcomes.size, 2);
});
