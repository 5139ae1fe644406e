// The built page, served under a sub-path with no special headers, and the engine without a browser.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { instantiate } from "../src/instance";
import { NOTHING } from "../src/protocol";

export const DIST = "dist";
const VECTORS = "../giant/tests/vectors";
const TREES = ["small", "giant", "bits", "division", "residues"];
const PREFIX = "/some/sub/path/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function serve(): Promise<{ server: Server; address: string }> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const file = join(DIST, path.slice(PREFIX.length) || "index.html");
    if (!path.startsWith(PREFIX) || !existsSync(file)) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(readFileSync(file));
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return { server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}` };
}

/** CHROMIUM names the browser, if it is not on the path. */
export function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const known = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  const executablePath = process.env.CHROMIUM ?? known.find(existsSync);
  if (!executablePath) throw new Error("the tests need Chromium on the path, or named by CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export function vectorFiles(): { name: string; format: string; lines: string[][] }[] {
  const names = readdirSync(VECTORS).flatMap((file) => (file.endsWith(".tsv") ? [file.slice(0, -4)] : []));
  return names.map((name) => {
    const lines = readFileSync(join(VECTORS, `${name}.tsv`), "utf8")
      .trimEnd()
      .split("\n");
    return { name, format: TREES.includes(name) ? "tree" : "auto", lines: lines.map((line) => line.split("\t")) };
  });
}

/** Gives a function that runs statements with no bindings, and returns what they print. */
export async function calculator(): Promise<(source: string, format: string) => string> {
  const respond = await instantiate(await WebAssembly.compile(readFileSync(join(DIST, "engine.wasm"))));
  return (source, format) => {
    const printed: string[] = [];
    respond({ kind: "restore" }, NOTHING, () => {});
    respond({ kind: "run", source, origin: "user", format }, NOTHING, (event) => {
      if (event.kind === "answer") printed.push(event.text);
      if (event.kind === "error") printed.push(`error: ${event.message}`);
    });
    return printed.join("\n");
  };
}
