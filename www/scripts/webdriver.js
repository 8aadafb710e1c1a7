// Prints the browser settings for wasm-bindgen-test.
import { executablePath, offline } from "./chromium.js";

const args = [...offline, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
console.log(JSON.stringify({ "goog:chromeOptions": { binary: executablePath, args } }));
