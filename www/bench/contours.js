// The ball system on dense random polynomials with 8-bit coefficients, in the view [-2, 2]^2, each in a fresh page.
import { seeded } from "./tools.js";

const SEEDS = [1, 2, 3, 4, 5];

function dense(degree, random) {
  const terms = [];
  for (let i = 0; i <= degree; i++) {
    for (let j = 0; i + j <= degree; j++) {
      for (let k = 0; i + j + k <= degree; k++)
        terms.push(`(${Math.floor(513 * random()) - 256})*x^${i}*y^${j}*z^${k}`);
    }
  }
  return terms.join("+");
}

export default async function contours({ open }) {
  const rows = [];
  for (let degree = 4; degree <= 9; degree++) {
    const row = { degree, uncertified: 0 };
    for (const [name, count] of [
      ["projection, mean ms", 2],
      ["contour, mean ms", 1],
    ]) {
      let total = 0;
      for (const seed of SEEDS) {
        const [page, random] = [await open(), seeded(100 * degree + seed)];
        const [time, certified] = await page.evaluate(
          async (equations) => {
            const started = performance.now();
            const { certified } = await zeroset.projectionSingularities(equations, { view: [-2, 2, -2, 2] });
            return [performance.now() - started, certified];
          },
          Array.from({ length: count }, () => dense(degree, random)),
        );
        await page.close();
        total += time;
        row.uncertified += Number(!certified);
      }
      row[name] = Math.round(total / SEEDS.length);
    }
    rows.push(row);
  }
  console.table(rows);
}
