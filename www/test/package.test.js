// The npm package, where it is installed. trials/bundlers.js tries Vite and webpack.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { dist, serve } from "../scripts/server.js";
import { useBrowser } from "./browser.js";
import { assertWorks, pageWith, project } from "./package.js";

const site = useBrowser();
const { folder, run, write } = project();

test("both entries have types, and can be imported in Node", () => {
  write(
    "use.ts",
    `import { resultant } from "zeroset";
     import "zeroset/embed";
     export const lines = (): string[] | undefined => document.querySelector("zero-set")?.equations;
     console.log((await resultant("y - x", "y + 1")).coefficients.length);`,
  );
  run(join(dist, "../node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  assert.equal(run("node", "use.js"), "2\n");
  assert.ok(existsSync(join(folder, "node_modules/zeroset/README.md")));
});

test("its command draws a scene", () => {
  write("scene.json", JSON.stringify({ zeroset: 1, lines: [{ text: "y = x", colour: "#123456" }] }));
  run("npx", "--offline", "zeroset", "plot", "scene.json", "-o", "figure.svg");
  assert.match(readFileSync(join(folder, "figure.svg"), "utf8"), /stroke="#123456"/);
});

test("an esbuild bundle needs no other file", async (t) => {
  const options = { absWorkingDir: folder, entryPoints: ["main.js"], bundle: true, format: "esm", outdir: "site" };
  assert.deepEqual((await build(options)).warnings, []);
  write("site/index.html", pageWith("main.js"));
  const server = await serve(join(folder, "site"), 0);
  t.after(server.close);
  await assertWorks(site, t, server.origin);
});
