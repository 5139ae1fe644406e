// Does the page's work, one job at a time.

import { instantiate, type Respond } from "./instance";
import type { Bytes, FromWorker, Listener, ToWorker } from "./protocol";

let respond: Respond | undefined;

const post = (message: FromWorker, transfer: Transferable[] = []) => postMessage(message, { transfer });
const send: Listener = (event, bytes) => post({ event, bytes }, [bytes.buffer]);

async function layOut(dot: Bytes): Promise<void> {
  const graphviz = await (await import("@viz-js/viz")).instance();
  const svg = graphviz.renderString(new TextDecoder().decode(dot), { format: "svg" });
  send({ kind: "bytes" }, new TextEncoder().encode(svg));
}

function reason(error: unknown): string {
  if (/stack|recursion/i.test(String(error))) return "the numbers are nested too deeply for the browser's stack";
  const isMemory = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
  return isMemory ? "the engine ran out of memory, or failed" : `the work failed: ${String(error)}`;
}

self.onmessage = async ({ data: { module, job, bytes } }: MessageEvent<ToWorker>) => {
  try {
    if (job.kind === "layout") {
      await layOut(bytes);
    } else {
      respond ??= await instantiate(module);
      respond(job, bytes, send);
    }
    post({ end: "done" });
  } catch (error) {
    post({ end: "crashed", message: reason(error) });
  }
};
