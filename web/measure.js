// The page's frame rate beside the native window's, in one run, and the page's size.
//
//   cargo build --release && web/build && xvfb-run -s '-screen 0 1600x900x24' node web/measure.js [DEMO…]
//
// BEAMRACE names another native program, and CHROMIUM another browser.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launch, link, PAGE, ready } from "./tests/browser.js";

const OPTIONS = "--size 1280x560 --scale 1 --stats";
const SECONDS = 4;
/** The browser compiles a function again, and better, once it has been found to be busy. */
const WARM_UP_SECONDS = 2;

const demos =
  process.argv.length > 2 ? process.argv.slice(2) : ["horizon", "clock", "radar", "solid"];
const native =
  process.env.BEAMRACE ?? fileURLToPath(new URL("../target/release/beamrace", import.meta.url));

function nativeRate(demo) {
  const words = [demo, ...OPTIONS.split(" "), "--at", `${WARM_UP_SECONDS}`, "--for", `${SECONDS}`];
  return JSON.parse(execFileSync(native, words)).fps;
}

async function pageRate(browser, demo) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 620 } });
  await page.goto(link({ source: demo, options: OPTIONS }));
  await ready(page);
  await sleep(1000 * WARM_UP_SECONDS);
  await page.evaluate(() => window.beamrace.stats());
  await sleep(1000 * SECONDS);
  const { fps } = await page.evaluate(() => window.beamrace.stats());
  await page.close();
  return fps;
}

if (!process.env.DISPLAY && process.platform === "linux") {
  throw new Error("the native window needs a screen: run this under xvfb-run");
}
const browser = await launch();
console.log(`Chromium ${browser.version()}, ${OPTIONS}\n`);
console.log("| demo | window | page | ratio |\n|---|---|---|---|");
for (const demo of demos) {
  const windowFps = nativeRate(demo);
  const pageFps = await pageRate(browser, demo);
  const cells = [demo, windowFps.toFixed(1), pageFps.toFixed(1), (pageFps / windowFps).toFixed(2)];
  console.log(`| ${cells.join(" | ")} |`);
}
await browser.close();
const file = readFileSync(new URL(PAGE));
console.log(
  `\n${(file.length / 1e6).toFixed(2)} MB, or ${(gzipSync(file).length / 1e6).toFixed(2)} MB gzipped`,
);
