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
