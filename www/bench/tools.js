import { spawnSync } from "node:child_process";

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

export async function medianOf(count, measure) {
  const values = [];
  while (values.length < count) values.push(await measure());
  return quantile(values, 0.5);
}

/** The output of a peer. `advice` says how to get it if it does not run. */
export function peer(command, args, input, advice) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed (${error ?? stderr}). ${advice}`);
  return stdout;
}

/** Park and Miller's generator of numbers from 0 to 1. */
export function seeded(seed) {
  let state = (seed * 2654435761) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Every monomial in `letters` up to that degree, with a random coefficient of that many bits, which is a multiple of 8. */
export function denseFormula(letters, degree, bits, random, monomial = "") {
  if (letters === "") {
    const bytes = Array.from({ length: bits / 8 }, () =>
      Math.floor(256 + 256 * random())
        .toString(16)
        .slice(1),
    );
    return `${random() < 0.5 ? "-" : "+"}${BigInt(`0x${bytes.join("")}`)}${monomial}`;
  }
  const rest = (_, power) =>
    denseFormula(letters.slice(1), degree - power, bits, random, `${monomial}*${letters[0]}^${power}`);
  return (monomial ? "" : "0") + Array.from({ length: degree + 1 }, rest).join("");
}

/** Runs in a page. Keeps in `coreBytes` the largest memory that a worker has reported. */
export function watchMemory() {
  globalThis.coreBytes = 0;
  globalThis.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener("message", ({ data }) => {
        globalThis.coreBytes = Math.max(coreBytes, data.memory ?? 0);
      });
    }
  };
}
