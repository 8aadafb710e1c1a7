// Curves of Appendix A of Stussak's thesis beside native CGAL. Each call is timed in a fresh page after one small plot,
// and then again, on the same curve under another spelling, once the browser has compiled the code.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { denseFormula, peer, quantile, seeded } from "./tools.js";

const [SOURCE, BINARY] = ["cgal_curve.cpp", "../../target/cgal_curve"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
const PATIENCE_MS = 10_000;

/** Lines through the origin at equal angles: the imaginary part of (x + iy)^count. */
function star(count) {
  let binomial = 1;
  const terms = Array.from({ length: count }, (_, index) => {
    const k = index + 1;
    binomial = (binomial * (count - index)) / k;
    return k % 2 ? `${k % 4 === 1 ? "+" : "-"}${binomial}*x^${count - k}*y^${k}` : "";
  });
  return `(0${terms.join("")})`;
}

function nest(count) {
  const rings = Array.from({ length: count }, (_, j) => `(10^${j + 1}*(x^2+y^2)-1)`);
  return `10^${(count * (count - 1)) / 2}*(x+y)+${rings.join("*")}`;
}

/** By challenge and parameters: the formula, and the radius of the view. */
const CURVES = Object.fromEntries([
  ...[3, 8].map((k) => [`2, k = ${k}`, [`(y-x^${k})^2+y^${2 * k}`, 1.1]]),
  ...[4, 6].map((count) => [`4, d = ${2 * count}`, [nest(count), 1.1]]),
  ...[3, 8].map((k) => [`5, k = ${k}`, [`10^12*((y-x^${k})^2+y^${2 * k})+1`, 1.1]]),
  ...[4, 7, 12].map((k) => [`7, k = ${k}`, [`(y-x^${k})^2-y^${2 * k}`, 2.1]]),
  ...[3, 6, 8].map((l) => [`9, l = ${l}`, [`${star(Math.floor(l / 2))}^2-(x^2+y^2-1)^${l}`, 2.1]]),
  ...[5, 12].map((d) => [`13, d = ${d}`, [`${star(d)}-(x^2+y^2)^${Math.floor(d / 2) + 1}`, 1.1]]),
  ...[5, 9, 12].map((d) => [`22, d = ${d}`, [denseFormula("xy", d, 8, seeded(d)), 3.1]]),
]);

function buildPeer() {
  if (existsSync(BINARY) && statSync(BINARY).mtimeMs > statSync(SOURCE).mtimeMs) return;
  const flags = ["-O2", "-DNDEBUG", "-std=c++17", SOURCE, "-o", BINARY, "-lmpfi", "-lmpfr", "-lgmp"];
  peer("g++", flags, "", "Install Debian's g++, libcgal-dev and libmpfi-dev.");
}

async function timeTwice([call, equation, radius]) {
  const options = { view: [-radius, radius, -radius, radius], width: 512, height: 512 };
  await zeroset.raster("x^4 + y^4 - 3x y + 1/7", options);
  const times = [];
  for (const spelling of [equation, `${equation} `]) {
    const started = performance.now();
    await zeroset[call](spelling, options);
    times.push(performance.now() - started);
    await new Promise((rested) => setTimeout(rested, 500));
  }
  return times;
}

export default async function curves({ open }) {
  buildPeer();
  const [rows, ratios] = [[], {}];
  for (const [challenge, [equation, radius]] of Object.entries(CURVES)) {
    const { stdout } = spawnSync(BINARY, [String(radius)], { input: equation, encoding: "utf8", timeout: PATIENCE_MS });
    const [analysed, drawn] = stdout.split("\n").map((line) => Number(line) || undefined);
    const row = { challenge };
    for (const [call, theirs] of Object.entries({ raster: drawn, analyze: analysed })) {
      const page = await open();
      const times = await page.evaluate(timeTwice, [call, equation, radius]).finally(() => page.close());
      row[`${call}, ms`] = times.map(Math.round).join(", then ");
      row[`CGAL's ${call}`] = theirs ? Math.round(theirs) : "none";
      for (const [k, when] of theirs ? ["first", "second"].entries() : []) {
        ratios[`${call}, ${when} call`] = [...(ratios[`${call}, ${when} call`] ?? []), theirs / times[k]];
      }
    }
    rows.push(row);
  }
  console.table(rows);
  for (const [name, all] of Object.entries(ratios)) {
    const [median, tenth] = [0.5, 0.1].map((share) => quantile(all, share).toFixed(2));
    console.log(`${name}: CGAL's time over ours has median ${median}, lowest tenth ${tenth}, on ${all.length} curves`);
  }
}
