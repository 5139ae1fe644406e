// The page in a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { EXAMPLES } from "../src/examples";
import { calculator, DIST, launch, serve } from "./support";

const [{ server, address }, browser] = await Promise.all([serve(), launch()]);
const ENDLESS = "repeat 10^8 { y = 2^2^100; y = y + 1 }";
const FIXTURES = "../../tests/fixtures";

after(async () => {
  await browser.close();
  server.close();
});

/** Runs a test in a new profile. No script may fail, and nothing may be asked of another host. */
function visiting(
  name: string,
  body: (page: Page, fetched: string[]) => Promise<void>,
  options?: BrowserContextOptions,
) {
  test(name, async () => {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const [fetched, faults]: [string[], string[]] = [[], []];
    context.on("request", (request) => fetched.push(request.url()));
    context.on("weberror", (fault) => faults.push(String(fault.error())));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    try {
      const page = await context.newPage();
      await page.goto(address);
      await body(page, fetched);
    } finally {
      await context.close();
    }
    assert.deepEqual([...faults, ...fetched.filter((url) => !url.startsWith(address))], []);
  });
}

const last = (page: Page) => page.locator("article").last();
const press = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true }).click();

async function enter(page: Page, source: string): Promise<void> {
  await page.fill("#input", source);
  await page.press("#input", "Enter");
}

/** The first thing that the last question printed, once it has ended. */
async function printed(page: Page): Promise<string> {
  const first = last(page).locator(".value code, .error, .note").first();
  await first.waitFor({ state: "attached" });
  await page.waitForSelector('#log[aria-busy="false"]');
  return (await first.textContent()) ?? "";
}

async function ask(page: Page, source: string): Promise<string> {
  await enter(page, source);
  return printed(page);
}

async function copied(page: Page, name: string): Promise<string> {
  await press(last(page), name);
  await last(page).getByText("Copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function downloaded(page: Page, name: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}

visiting("an answer is typeset, and its figures follow", async (page) => {
  assert.equal(await ask(page, "9^9^9"), "3^774840978");
  await last(page).locator(".katex").waitFor();
  await last(page).getByText("ends").waitFor();
  const figures = await last(page).locator("dd").allTextContents();
  assert.deepEqual(figures, ["4.281247e369693099", "369693100", "42812477317574704803…", "…99359681422627177289"]);
  assert.match((await page.getByRole("status").textContent()) ?? "", /3\^774840978.*digits 369693100/);
});

visiting("a megabyte is enough for the first answer, and Graphviz waits until it is needed", async (page, fetched) => {
  await ask(page, "2^43112609 - 1");
  const names = [...new Set(fetched)].map((url) => url.slice(address.length) || "index.html");
  const needed = names.filter((name) => !/katex/i.test(name));
  assert.ok(needed.includes("engine.wasm") && !names.some((name) => name.includes("viz")));
  assert.ok(needed.reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name))).length, 0) <= 1e6);
  await press(page, "Draw");
  await page.getByRole("img", { name: /graph of 6 nodes/ }).waitFor();
});

visiting("each example has an answer", async (page) => {
  for (const { title } of EXAMPLES) {
    await page.getByRole("button", { name: title }).click();
    await last(page).locator(".answer").waitFor();
  }
  await last(page).getByText("…18545775832646112690").waitFor();
  await last(page).getByText("10^^10^^10^^8.102379", { exact: true }).waitFor();
  assert.deepEqual([await page.locator(".error").count(), await page.locator("figure").count()], [0, 1]);
});

visiting("an error marks its place, and earlier statements stand", async (page) => {
  assert.equal(await ask(page, "x = 2³ × 5 # 😀\n7 + 1/0"), "division by zero");
  assert.equal(await last(page).locator("mark").textContent(), "1/0");
  assert.equal(await ask(page, "x"), "40");
});

visiting("the prompt has history, completion and help, by keyboard alone", async (page) => {
  await ask(page, "alpha = 6");
  await page.keyboard.type("last_no");
  await page.getByRole("button", { name: "last_nonzero_digits(" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.type("alp");
  await page.keyboard.press("Tab");
  assert.match((await page.textContent("#hints")) ?? "", /before its final zeros/);
  await page.keyboard.type("!, 2)\n");
  assert.equal(await printed(page), "72");
  assert.match(await ask(page, "help iterate"), /^iterate\(f, n, x\): /);
  assert.match(await ask(page, "help"), /Functions:.*orbit_sum/s);
  await ask(page, "format hex");
  assert.equal(await ask(page, "255"), "0xff");
  await page.reload();
  await ask(page, "1");
  for (const _ of [1, 2, 3]) await page.keyboard.press("ArrowUp");
  assert.equal(await page.inputValue("#input"), "format hex");
  await page.fill("#input", "");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(":focus").textContent(), "Ask");
});

visiting("a copied formula reads back, and all the digits download", async (page) => {
  await ask(page, "(5*3^^^4 - 11)/7");
  const formula = await copied(page, "Copy formula");
  assert.equal(await ask(page, `${formula} == (5*3^^^4 - 11)/7`), "true");
  await page.reload();
  await ask(page, "7^50000");
  assert.ok(String(await downloaded(page, "Download digits")) === String(7n ** 50_000n));
});

visiting("a link carries the bindings that it needs, and costs its reader none", async (page) => {
  await ask(page, "x = 3^^^3; f = y -> 2^y + x; unused = 1");
  const answer = await ask(page, "f(x) % 1000");
  const link = await copied(page, "Copy link");
  assert.ok(link.startsWith(`${address}#q=`) && !link.includes("unused"));
  await ask(page, "x = 5; f = 6");
  await page.goto("about:blank");
  await page.goto(link);
  assert.equal(await printed(page), answer);
  assert.equal(await ask(page, "[x_old, f_old]"), "[5, 6]");
});

visiting("markup in a link or a file's name stays text", async (page) => {
  const markup = String.raw`<img src=x onerror="document.title='run'"><script>document.title='run'</script>\href{x}{y}`;
  for (const source of [markup, `3^^^4 # a ${markup}`, `help ${markup}`]) {
    await page.goto("about:blank");
    await page.goto(`${address}#q=${encodeURIComponent(source)}`);
    await printed(page);
    assert.equal(await last(page).locator(".source").textContent(), source);
    if (source.startsWith("3")) await Promise.all([press(page, "Draw"), page.waitForSelector("figure")]);
    assert.equal(await page.locator("main img, main script, main a").count(), 0);
  }
  await page.setInputFiles("#file", { name: "<img src=x>.gnum", mimeType: "text/plain", buffer: Buffer.from(markup) });
  await last(page).getByText("open <img src=x>.gnum").waitFor();
  assert.match(await printed(page), /not a .*file/);
  assert.notEqual(await page.title(), "run");
  await page.goto(`${address}#q=100 % 7`);
  await last(page).getByText("100 % 7").waitFor();
  assert.equal(await printed(page), "2");
});

visiting("bindings outlive a stop, a reload and another tab", async (page) => {
  await ask(page, "a = 3^^^4");
  await enter(page, `b = a + 1; ${ENDLESS}`);
  await page.getByText(/round [\d,]+ of 100,000,000/).waitFor();
  await press(page, "Stop");
  assert.match(await printed(page), /^stopped/);
  assert.equal(await ask(page, "b - a"), "1");
  await enter(page, ENDLESS);
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await page.keyboard.press("Escape");
  assert.match(await printed(page), /^stopped/);
  const other = await page.context().newPage();
  await other.goto(address);
  await ask(other, "c = b + _");
  await ask(page, "d = 1");
  await page.reload();
  assert.equal(await ask(page, "c - a + d"), "3");
});

visiting("bindings outlive a worker that fails", async (page) => {
  await ask(page, "a = 3^^^4");
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      const now = performance.now;
      performance.now = () => {
        performance.now = now;
        throw new RangeError("Maximum call stack size exceeded");
      };
    });
  }
  assert.match(await ask(page, "a % 1000"), /nested too deeply/);
  assert.equal(await ask(page, "a % 1000"), "387");
});

visiting("the limits give the usual errors", async (page) => {
  await ask(page, "a = 7");
  assert.match(await ask(page, `${"(".repeat(20_000)}1${")".repeat(20_000)}`), /nesting limit/);
  assert.match(await ask(page, "popcount(3^10^8)"), /dense-bits limit/);
  assert.match(await ask(page, "to_list(2^10^9 - 1)"), /memory limit/);
  const deep = "x = 1; repeat 20000 { x = 3^x + 1 }; x % 10^3000";
  assert.match(await ask(page, deep), /nested too deeply/);
  assert.equal(await ask(page, "a"), "7");
});

visiting("files open and download in the calculator's format", async (page) => {
  const saved = join(FIXTURES, "version-1.gnum");
  await page.setInputFiles("#file", saved);
  assert.match(await printed(page), /^bound: /);
  await ask(page, "1");
  assert.deepEqual(await downloaded(page, "Save bindings"), readFileSync(saved));
  await page.setInputFiles("#file", join(FIXTURES, "version-3.gnum"));
  await page.getByText(/Bound: .*rabbits/).waitFor();
  const expected = (await calculator())(`${readFileSync(join(FIXTURES, "version-3.txt"))}total % 1000`, "auto");
  assert.equal(await ask(page, "total % 1000"), expected);
  page.once("dialog", (question) => question.accept());
  await press(page, "Forget bindings");
  assert.equal(await ask(page, "names"), "no name is bound");
});

for (const colorScheme of ["light", "dark"] as const) {
  const fits = async (page: Page) => {
    for (const source of ["7^5000", "x = 3; repeat 9 { x = 5*3^x + 1 }; x", "help", "2^43112609 - 1"])
      await ask(page, source);
    await press(last(page), "Draw");
    await page.waitForSelector("figure");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(Number(/\d+/.exec(paper)) < 128, colorScheme === "dark");
  };
  visiting(`it fits a phone, in ${colorScheme}`, fits, { colorScheme, viewport: { width: 320, height: 640 } });
}
