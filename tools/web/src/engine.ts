// A worker, as the page sees it. Without shared memory, the one way to stop its work is to end it.

import type { Bytes, FromWorker, Job, Listener } from "./protocol";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Not every static host gives the type that compiling a stream needs. */
async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("engine.wasm", import.meta.url));
  if (!response.ok) throw new Error(`engine.wasm: status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Engine {
  #worker: Worker | undefined;
  #interrupt: ((error: Error) => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Runs a task after those before it, so that its jobs have the worker alone. */
  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const outcome = this.#queue.then(task);
    this.#queue = outcome.catch(() => {});
    return outcome;
  }

  ask(job: Job, bytes: Bytes, listener: Listener): Promise<void> {
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    compiled ??= compile();
    const [worker, module] = [this.#worker, compiled];
    return new Promise<void>((resolve, reject) => {
      this.#interrupt = reject;
      worker.onerror = () => this.stop("the engine could not be loaded");
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("event" in data) listener(data.event, data.bytes);
        else if (data.end === "done") resolve();
        else this.stop(data.message);
      };
      module.then(
        (module) => worker.postMessage({ module, job, bytes }),
        (error) => {
          compiled = undefined;
          this.stop(`the engine could not be loaded: ${error}`);
        },
      );
    }).finally(() => {
      this.#interrupt = undefined;
    });
  }

  stop(reason: string): void {
    if (!this.#interrupt) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#interrupt(new Error(reason));
  }
}
