// The script of a worker, in a browser or in Node.
import type { MessagePort } from "node:worker_threads";
import type { Order, Send } from "./protocol.js";
import { Runner } from "./runner.js";

/** Defined by the line that starts a Node worker. */
declare const nodePort: MessagePort | undefined;

if (typeof nodePort === "undefined") {
  const runner = new Runner((report, transfer = []) => postMessage(report, { transfer }));
  // An error event, unlike a rejected promise, reaches the pool.
  globalThis.onmessage = ({ data }: MessageEvent<Order>) => runner.receive(data).catch(reportError);
} else {
  const runner = new Runner(nodePort.postMessage.bind(nodePort) as Send);
  nodePort.on("message", (order: Order) => runner.receive(order));
}
