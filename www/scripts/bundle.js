// Writes dist/ from src/, static/ and the compiled core in generated/.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { pack } from "./pack.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/**
 * Shaders and the widget's styles are imported as text, which esbuild would leave as it is.
 * @type {import("esbuild").Plugin}
 */
const minifyText = {
  name: "minify-text",
  setup({ onLoad }) {
    onLoad({ filter: /\.wgsl$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^\s+|\s*\/\/.*/gm, ""),
      loader: "text",
    }));
    onLoad({ filter: /\.css$/ }, async ({ path, with: attributes }) => {
      if (attributes.type !== "text") return undefined;
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

/** @type {import("esbuild").Plugin} */
const withCoreInside = {
  name: "with-core-inside",
  setup({ onResolve }) {
    onResolve({ filter: /\/shared-pool\.js$/ }, () => ({ path: join(root, "src/widget/packed-pool.ts") }));
  },
};

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  target: "es2022",
  external: ["node:*"],
  plugins: [minifyText],
};

// Workers start from text, because a script of another origin, or of a local file, may not be a worker.
const worker = await build({ ...common, entryPoints: ["src/library/worker.ts"], format: "iife", write: false });
const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0]?.text) };

rmSync(dist, { recursive: true, force: true });
cpSync(join(root, "static"), dist, { recursive: true });
cpSync(join(root, "generated/zeroset.wasm"), join(dist, "zeroset.wasm"));
const modules = { zeroset: "src/zeroset.ts", page: "src/page/main.ts", benchmark: "src/benchmark/main.ts" };
await build({ ...common, define, format: "esm", outdir: dist, entryPoints: modules });
await build({ ...common, outdir: dist, entryPoints: ["src/page/page.css"] });
cpSync(join(root, "generated/command_bg.wasm"), join(dist, "command/command.wasm"));
await build({
  ...common,
  format: "esm",
  outfile: join(dist, "command/zeroset.js"),
  entryPoints: ["src/command/main.ts"],
});
const packed = await pack(readFileSync(join(dist, "zeroset.wasm")));
const selfContained = {
  ...common,
  define: { ...define, PACKED_WASM: JSON.stringify(packed) },
  // The decoder asks for Node's streams, and has no use for them in a browser.
  alias: { "stream/web": "data:text/javascript," },
};
const widget = "src/widget/main.ts";
await build({
  ...selfContained,
  format: "iife",
  outdir: dist,
  entryPoints: { "zeroset-embed": widget, frame: "src/widget/frame.ts" },
});
// Other bundlers move a script away from the files beside it.
await build({
  ...selfContained,
  plugins: [minifyText, withCoreInside],
  // The comments that tell them to leave an import alone must stay.
  minify: false,
  format: "esm",
  splitting: true,
  outdir: join(dist, "bundlers"),
  entryPoints: { zeroset: modules.zeroset, embed: widget },
});

const types = join(root, "generated/types");
execFileSync(
  "tsc",
  ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", types],
  {
    cwd: root,
    stdio: "inherit",
  },
);
for (const file of ["zeroset.d.ts", "types.d.ts", "results.generated.d.ts", "widget/types.d.ts"])
  cpSync(join(types, "src", file), join(dist, file));
cpSync(join(root, "../LICENSE"), join(dist, "LICENSE"));
