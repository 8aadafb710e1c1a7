import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/**
 * Imports a module of www/src that needs no browser.
 * @param {string} path
 */
export async function sourceModule(path) {
  const entryPoints = [fileURLToPath(new URL(`../src/${path}`, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
}
