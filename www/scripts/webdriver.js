// Prints the browser settings for wasm-bindgen-test.
import { executablePath, offline, softwareGpu } from "./chromium.js";

const args = [...offline, ...softwareGpu, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
// The tests hold the page's thread for longer than the 30 s that the driver gives a script by default.
const timeouts = { script: 600_000, pageLoad: 600_000 };
console.log(JSON.stringify({ timeouts, "goog:chromeOptions": { binary: executablePath, args } }));
