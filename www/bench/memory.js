// The size of the core's memory over a thousand views of one curve, which only ever grows.
import { watchMemory } from "./tools.js";

/** A node, two branches 1e-20 apart, and irrational isolated points. */
const CURVE = "((y - x^3)^2 - 1e-40)((x^2 - 2)^2 + (y^2 - 3)^2)(y^2 - x^2 (x + 1)) + x - x";

export default async function memory({ open }) {
  const page = await open();
  await page.evaluate(watchMemory);
  const rows = await page.evaluate(async (curve) => {
    const rows = [];
    for (let views = 1; views <= 1000; views++) {
      const [x, y, radius] = [Math.sin(views), Math.cos(views * 1.7), 3 * 0.5 ** (views % 7)];
      await zeroset.raster(curve, { view: [x - radius, x + radius, y - radius, y + radius], width: 512, height: 512 });
      if (views === 1 || views % 200 === 0) rows.push({ views, "wasm MB": (coreBytes / 2 ** 20).toFixed(2) });
    }
    return rows;
  }, CURVE);
  console.table(rows);
  await page.close();
}
