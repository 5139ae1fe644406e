// One instance of the WebAssembly module.

import type { Bytes, Listener, Request } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  respond(jsonLength: number): void;
}

export type Respond = (request: Request, bytes: Bytes, listener: Listener) => void;

export async function instantiate(module: WebAssembly.Module): Promise<Respond> {
  let listen: Listener = () => {};
  // The module's addresses arrive as signed numbers.
  const view = (at: number, length: number): Bytes => new Uint8Array(exports.memory.buffer, at >>> 0, length);
  const page = {
    milliseconds: () => performance.now(),
    random: (at: number, length: number) => crypto.getRandomValues(view(at, length)),
    send(json: number, jsonLength: number, bytes: number, length: number) {
      listen(JSON.parse(new TextDecoder().decode(view(json, jsonLength))), view(bytes, length).slice());
    },
  };
  const exports: Exports = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
  return (request, bytes, listener) => {
    listen = listener;
    // Half of a surrogate pair would be escaped, and is no text to Rust.
    const whole = (_: string, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value;
    const json = new TextEncoder().encode(JSON.stringify(request, whole));
    const room = view(exports.reserve(json.length + bytes.length), json.length + bytes.length);
    room.set(json);
    room.set(bytes, json.length);
    exports.respond(json.length);
  };
}
