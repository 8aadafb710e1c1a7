// Runs the named benchmarks, or all, in Chromium.
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import { executablePath, offline } from "../scripts/chromium.js";
import { dist, serve } from "../scripts/server.js";

const ALL = ["memory"];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${ALL.join(", ")}.`);

const server = await serve(dist, 0);
const browser = await chromium.launch({ executablePath, args: offline });
console.log(`${cpus().length} x ${cpus()[0].model}, Chromium ${browser.version()}`);

/** A fresh page in which `zeroset` is the library. */
async function open() {
  const page = await browser.newPage();
  await page.goto(`${server.origin}/zeroset.js`);
  await page.evaluate(async () => {
    globalThis.zeroset = await import("/zeroset.js");
  });
  return page;
}

try {
  for (const name of names) await (await import(`./${name}.js`)).default(open);
} finally {
  await browser.close();
  server.close();
}
