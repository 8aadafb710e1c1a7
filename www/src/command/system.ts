// What the command needs of Node. `src/node.rs` calls it. No path stands for standard input or output.
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

const STANDARD_INPUT = 0;
/** A terminal or a pipe may have nothing to read yet. */
const RETRY_MS = 10;

/** Without the code and the path that Node adds to the cause. */
function plainly<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw cause ? new Error(cause) : error;
  }
}

/** Tells how many bytes came, which is none at the end. */
function readSome(file: number, room: Uint8Array): number {
  for (;;) {
    try {
      return readSync(file, room);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // So Windows ends a pipe.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export function read(path: string | undefined, mostBytes: number): Uint8Array {
  return plainly(() => {
    const [file, bytes] = [path === undefined ? STANDARD_INPUT : openSync(path, "r"), new Uint8Array(mostBytes)];
    let length = 0;
    for (let count = 1; count > 0 && length < mostBytes; length += count)
      count = readSome(file, bytes.subarray(length));
    if (path !== undefined) closeSync(file);
    return bytes.subarray(0, length);
  });
}

export function write(path: string | undefined, bytes: Uint8Array): void {
  if (path !== undefined) plainly(() => writeFileSync(path, bytes));
  // The bytes lie in the core's memory, and a pipe may take them later.
  else process.stdout.write(bytes.slice());
}

export function tell(message: string): void {
  console.error(message);
}

export function commandLine(): string[] {
  return ["zeroset", ...process.argv.slice(2)];
}

export function setExitCode(code: number): void {
  process.exitCode = code;
}
