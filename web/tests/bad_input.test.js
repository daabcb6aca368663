// Links, programs and files that are wrong, huge or endless.

import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { editorText, link, PAGE, PLAIN, pick, says, shows, type, useBrowser } from "./browser.js";

const { folder, open } = useBrowser();

const RED = link({ dl: "background red", options: PLAIN });
const packed = (text) => `${PAGE}#z1=${deflateSync(text).toString("base64url")}`;

test("a bad link is refused with its cause", async () => {
  const page = await open(RED);
  for (const [address, cause] of [
    [link({ source: "clok" }), "clock"],
    [link({ source: "clock", options: "--mdoe 240p" }), "--mode"],
    [link({ source: "clock", options: "--size 99999x99999" }), "99999"],
    [link({ lesson: "lines", page: 99 }), "there is no page 99"],
    [link({ lesson: "lines", page: "x" }), "numbered from 1"],
    [packed(" ".repeat(20e6)), "more than the limit of 4 MiB"],
    [packed('{"version":1}'), "damaged"],
    [packed('{"version":2}'), "newer"],
    [`${PAGE}#z1=AAAA`, "damaged"],
    [`${PAGE}#z2=AAAA`, "newer"],
    [link({ sauce: "clock" }), "means nothing here"],
  ]) {
    await page.goto(address);
    await says(page, "#alert", cause);
    await page.click("#alert-close");
  }
});

test("a link to a program with a mistake opens it to be mended", async () => {
  const page = await open(link({ dl: "backgruond red" }));
  await says(page, "#mistake", "program.dl:1");
  assert.equal(await editorText(page), "backgruond red");
});

test("markup in a name, an error or a lesson stays text", async () => {
  const markup = "<img src=x onerror=window.ran=1>";
  const page = await open(link({ source: markup, options: "--size 160x70" }));
  await says(page, "#alert", markup);
  await pick(page, { [`${markup}.dl`]: `title "${markup}"` });
  await says(page, "#file", markup);
  const links = "[good](https://example.org/) [bad](javascript:window.ran=1)";
  await pick(page, { "a.lesson": `# A\n\n## ${markup}\n${links}\n` });
  await says(page, "#words", "good");
  const addresses = await page.locator("#words a").evaluateAll((all) => all.map((it) => it.href));
  assert.deepEqual(addresses, ["https://example.org/"]);
  assert.equal(await page.locator("img[src=x]").count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test("an endless program is stopped, and the next edit shows", async () => {
  const page = await open(RED);
  await type(page, "let x = 0\nwhile 1\nlet x = x + 1\nend");
  await says(page, "#mistake", "steps");
  await type(page, "background blue");
  await shows(page, "blue");
});

test("the deepest nesting that is allowed fits the browser's stack", async () => {
  const page = await open(RED);
  await type(page, `let x = ${"(".repeat(195)}1${")".repeat(195)}\nbackground blue`);
  await shows(page, "blue");
  await type(page, `let x = ${"(".repeat(5000)}`);
  await page.locator("#mistake").waitFor();
  assert.ok(await page.locator("#alert").isHidden());
});

test("a file over the limit is refused unread", async () => {
  const huge = join(folder, "huge.svg");
  writeFileSync(huge, "");
  truncateSync(huge, 300 << 20);
  const page = await open(RED);
  await page.setInputFiles("#picker", huge);
  await says(page, "#alert", "has 300 MiB, and the limit is 256 MiB");
});

test("after a trap the page says so, starts again and keeps the text", async () => {
  const page = await open(RED);
  await type(page, "background blue");
  await shows(page, "blue");
  // One call asks for more memory than the module can have, which is a real panic.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      Worker.prototype.postMessage = post;
      this.postMessage({ ...message, bytes: { length: 2 ** 32 - 1 } });
    };
  });
  await says(page, "#alert", "It has started again");
  assert.equal(await editorText(page), "background blue");
  await type(page, "background green");
  await shows(page, "green");
});
