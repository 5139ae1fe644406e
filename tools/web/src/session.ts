// The calculator's session. The stored bindings are the truth, and a worker is given them whenever it lacks them.

import { Engine } from "./engine";
import { type Bytes, type Job, type Listener, NOTHING, type Progress } from "./protocol";
import { read, type State, write } from "./store";

export interface Watcher {
  began(): void;
  advanced(progress: Progress): void;
  ended(): void;
  bound(names: string[], isStored: boolean): void;
}

export class Session {
  readonly #engine = new Engine();
  /** Finds the figures of answers, so that no question waits for them. */
  readonly #aide = new Engine();
  readonly #watcher: Watcher;
  /** The stamp of the state that the worker holds. */
  #held: number | undefined;
  #writing: Promise<void> = Promise.resolve();

  constructor(watcher: Watcher) {
    this.#watcher = watcher;
  }

  /** Runs a task in its turn, with its progress shown. Failures of any kind go to the listener. */
  #perform<T>(listener: Listener, task: (listener: Listener) => Promise<T>): Promise<T | undefined> {
    return this.#engine.inTurn(async () => {
      this.#watcher.began();
      try {
        return await task((event, bytes) => {
          if (event.kind === "progress") this.#watcher.advanced(event);
          else if (event.kind === "state") this.#keep(event.names, bytes);
          else listener(event, bytes);
        });
      } catch (error) {
        this.#held = undefined;
        listener(
          { kind: "error", message: error instanceof Error ? error.message : String(error), place: null },
          NOTHING,
        );
        return undefined;
      } finally {
        await this.#writing;
        this.#watcher.ended();
      }
    });
  }

  #keep(names: string[], bytes: Bytes): void {
    const state = { stamp: Math.random(), names, bytes };
    this.#held = state.stamp;
    this.#writing = write("state", state).then((isStored) => this.#watcher.bound(names, isStored));
  }

  /** Does a job on the bindings. `begins` is told what they are beforehand. */
  async withBindings(job: () => Job, bytes: Bytes, listener: Listener, begins?: (state: State) => void): Promise<void> {
    await this.#perform(listener, async (listener) => {
      const state = await read("state");
      begins?.(state);
      if (this.#held !== state.stamp) {
        let failure: string | undefined;
        await this.#engine.ask({ kind: "restore" }, state.bytes, (event) => {
          if (event.kind === "error") failure = event.message;
        });
        // To go on would overwrite them.
        if (failure)
          throw new Error(`the stored bindings do not open here: ${failure}. Save them, and then forget them`);
        this.#held = state.stamp;
      }
      await this.#engine.ask(job(), bytes, listener);
    });
  }

  /** Does jobs that need no bindings, each on the bytes of the one before. Gives those of the last. */
  convert(jobs: Job[], first: Bytes, listener: Listener): Promise<Bytes | undefined> {
    return this.#perform(listener, async (listener) => {
      let bytes: Bytes | undefined = first;
      for (const job of jobs) {
        const given: Bytes | undefined = bytes;
        if (!given) break;
        bytes = undefined;
        await this.#engine.ask(job, given, (event, sent) => {
          if (event.kind === "bytes") bytes = sent;
          else listener(event, sent);
        });
      }
      return bytes;
    });
  }

  /** A job that nobody waits for. If it fails, its results are left out. */
  async aside(job: Job, bytes: Bytes, listener: Listener): Promise<void> {
    await this.#aide.inTurn(() => this.#aide.ask(job, bytes, listener)).catch(() => {});
  }

  forget(): Promise<void> {
    return this.#engine.inTurn(async () => {
      this.#keep([], NOTHING);
      this.#held = undefined;
      await this.#writing;
    });
  }

  stop(): void {
    this.#engine.stop("stopped; the bindings are kept");
  }
}
