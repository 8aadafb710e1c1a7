import { dist, serve } from "./server.js";

const port = process.argv[2];
try {
  console.log(`zeroset is at ${(await serve(dist, Number(port))).origin}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`Cannot serve on port ${port} (${error}). Choose another: ./build.sh serve 8080`);
  process.exitCode = 1;
}
