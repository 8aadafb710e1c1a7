// Writes dist/ from src/, static/ and the compiled core in generated/.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** @type {import("esbuild").BuildOptions} */
const common = { absWorkingDir: root, bundle: true, minify: true, target: "es2022", external: ["node:*"] };

// Workers start from text, because a script of another origin, or of a local file, may not be a worker.
const worker = await build({ ...common, entryPoints: ["src/library/worker.ts"], format: "iife", write: false });
const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0]?.text) };

rmSync(dist, { recursive: true, force: true });
cpSync(join(root, "static"), dist, { recursive: true });
cpSync(join(root, "generated/zeroset.wasm"), join(dist, "zeroset.wasm"));
await build({
  ...common,
  define,
  format: "esm",
  outdir: dist,
  entryPoints: { zeroset: "src/zeroset.ts", page: "src/page/main.ts" },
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
cpSync(join(types, "src/zeroset.d.ts"), join(dist, "zeroset.d.ts"));
cpSync(join(types, "src/types.d.ts"), join(dist, "types.d.ts"));
