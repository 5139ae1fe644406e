// Times the page beside the native calculator, and takes its screenshots.
//
// Usage, after `npm test`: node .tests/measure.js PATH_OF_GIANT [FOLDER_FOR_SCREENSHOTS]

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { calculator, launch, serve, vectorFiles } from "./support";

const [giant = "giant", folder] = process.argv.slice(2);

function milliseconds(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Each file is one script in a new process or instance, so that no memo knows it. */
async function timeVectors(): Promise<void> {
  const native = (format: string, input: string) =>
    milliseconds(() =>
      execFileSync(giant, ["eval", "--threads", "1", "--format", format], { input, maxBuffer: 2 ** 30 }),
    );
  const startUp = Math.min(...[1, 2, 3].map(() => native("auto", "1")));
  let [ours, theirs] = [0, 0];
  for (const { name, format, lines } of vectorFiles()) {
    const [run, sources] = [await calculator(), lines.map(([source = ""]) => source)];
    const own = milliseconds(() => {
      for (const source of sources) run(source, format);
    });
    const other = native(format, sources.join("\n")) - startUp;
    [ours, theirs] = [ours + own, theirs + other];
    console.log(`${name}: ${own.toFixed(0)} ms, and natively ${other.toFixed(0)} ms`);
  }
  console.log(`all the vectors take ${(ours / theirs).toFixed(2)} times the native time`);
}

const [{ server, address }, browser] = await Promise.all([serve(), launch()]);
for (const _ of [1, 2, 3]) {
  const page = await browser.newPage();
  await page.goto(`${address}#q=9%5E9%5E9`, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector(".value") && performance.now());
  console.log(`the first answer is shown after ${Number(await shown.jsonValue()).toFixed(0)} ms`);
  await page.close();
}
const looks = [
  { name: "wide", colorScheme: "light", viewport: { width: 900, height: 900 } },
  { name: "narrow", colorScheme: "dark", viewport: { width: 375, height: 720 } },
] as const;
for (const { name, ...options } of folder ? looks : []) {
  const page = await browser.newPage(options);
  await page.goto(address);
  for (const title of ["The greatest number", "Apply 2^x"]) await page.getByRole("button", { name: title }).click();
  await page.getByText("ends").nth(1).waitFor();
  await page.waitForLoadState("networkidle");
  await page.screenshot({ path: join(folder ?? "", `${name}.png`), fullPage: true });
}
await browser.close();
server.close();
await timeVectors();
