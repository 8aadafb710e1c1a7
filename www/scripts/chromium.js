// How tests and benchmarks start Chromium.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
export const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

/** The same engine without the browser's own windows, which cost more to open than most tests do to run. */
export const shellPath = [`${executablePath}-headless-shell`].find(existsSync);

export const offline = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** A software adapter, which shows that the shaders are right on machines without a GPU. */
export const softwareGpu = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-angle=swiftshader",
];
