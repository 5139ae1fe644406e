// What the page asks, and what it is told. crates/web/src/protocol.rs has the same, with their meanings.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Origin = "user" | "elsewhere";

export type Request =
  | { kind: "vocabulary" | "restore" | "open" | "save" | "figures" | "dot" }
  | { kind: "run"; source: string; origin: Origin; format: string }
  | { kind: "standalone"; source: string }
  | { kind: "text"; format: string };

export interface Vocabulary {
  kind: "vocabulary";
  functions: [name: string, signature: string, summary: string][];
  words: string[];
}

export interface Answer {
  kind: "answer";
  text: string;
  tex: string | null;
  shape: "shortNumber" | "longNumber" | "other";
}

export interface Progress {
  kind: "progress";
  fraction: number | null;
  rounds: [done: number, all: number] | null;
}

export interface Failure {
  kind: "error";
  message: string;
  place: [start: number, end: number] | null;
}

export type Event =
  | Vocabulary
  | Answer
  | Progress
  | Failure
  | { kind: "note"; text: string }
  | { kind: "format"; name: string }
  | { kind: "state"; names: string[] }
  | { kind: "figure"; name: string; text: string }
  | { kind: "bytes" };

export type Listener = (event: Event, bytes: Bytes) => void;

/** The worker also lays drawings out, with the DOT text as the bytes. */
export type Job = Request | { kind: "layout" };

export interface ToWorker {
  module: WebAssembly.Module;
  job: Job;
  bytes: Bytes;
}

/** After a crash the module's memory cannot be trusted, so the worker is replaced. */
export type FromWorker = { event: Event; bytes: Bytes } | { end: "done" } | { end: "crashed"; message: string };

export const NOTHING: Bytes = new Uint8Array();
