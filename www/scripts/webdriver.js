// Prints the browser settings for wasm-bindgen-test.
import { executablePath, offline, softwareGpu } from "./chromium.js";

const args = [...offline, ...softwareGpu, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
console.log(JSON.stringify({ "goog:chromeOptions": { binary: executablePath, args } }));
