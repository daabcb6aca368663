// What an address shows, and that it is what the native program shows.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { copied, link, PAGE, PLAIN, ready, save, says, shows, useBrowser } from "./browser.js";

const { folder, newPage, open, native } = useBrowser();

const canvasSize = (page) => page.locator("#screen").evaluate((it) => [it.width, it.height]);

function rgb(page) {
  return page.locator("#screen").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return [...data.filter((_, index) => index % 4 < 3)];
  });
}

async function frames(page, count) {
  const start = () => {
    window.beamrace.stats();
    window.counted = 0;
  };
  const hasShown = (wanted) => {
    window.counted += window.beamrace.stats().frames;
    return window.counted >= wanted;
  };
  await page.evaluate(start);
  await page.waitForFunction(hasShown, count);
}

test("the page is under 4 MB gzipped", () => {
  assert.ok(gzipSync(readFileSync(new URL(PAGE))).length < 4e6);
});

test("with no link it tours, and the library leads to every demo and lesson", async () => {
  const page = await open(PAGE);
  const before = await page.locator("#screen").evaluate((it) => it.toDataURL());
  await frames(page, 3);
  assert.notEqual(await page.locator("#screen").evaluate((it) => it.toDataURL()), before);
  const listed = (what) => native("list", what).toString().trim().split("\n").length;
  assert.equal(await page.locator("#lists li").count(), listed("demos") + listed("lessons"));
  await page.locator("#lists").getByText("clock", { exact: true }).click();
  await page.waitForURL(/#source=clock$/);
  assert.deepEqual(Object.keys(await page.evaluate(() => window.beamrace.stats())), [
    "frames",
    "fps",
    "p99_ms",
    "late",
    "scale",
  ]);
});

for (const source of ["clock", "solid"]) {
  test(`a paused frame of ${source} is the native render, within rounding`, async () => {
    const page = await open(link({ source, options: "--size 480x210 --paused --at 1" }));
    const png = (await save(page, "PNG")).toString("base64");
    const shown = await page.evaluate(async (base64) => {
      const bitmap = await createImageBitmap(new Blob([Uint8Array.fromBase64(base64)]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
      context.drawImage(bitmap, 0, 0);
      return [...context.getImageData(0, 0, 480, 210).data.filter((_, index) => index % 4 < 3)];
    }, png);
    const rendered = native("render", source, "--size", "480x210", "--at", "1", "-o", "-");
    assert.equal(shown.length, rendered.length);
    const worst = (levels, from) =>
      levels.reduce(
        (most, level, at) => (at < from ? 0 : Math.max(most, Math.abs(level - rendered[at]))),
        0,
      );
    assert.ok(worst(shown, 0) <= 2, `the saved image is off by ${worst(shown, 0)}`);
    // The canvas says at its top that it is paused.
    assert.ok(worst(await rgb(page), 3 * 480 * 40) <= 2);
  });
}

test("the canvas has the display's own pixels, unless --size fixes it", async () => {
  const page = await open(link({ source: "clock", options: "--paused" }), {
    deviceScaleFactor: 1.5,
  });
  const { width, height } = await page.locator("#screen").boundingBox();
  assert.deepEqual(await canvasSize(page), [Math.round(1.5 * width), Math.round(1.5 * height)]);
  await page.goto(link({ dl: "background red", options: PLAIN }));
  await shows(page, "red");
  assert.deepEqual(await canvasSize(page), [128, 96]);
});

test("a lesson opens at its page as real text, and the keys and the address follow it", async () => {
  const page = await open(link({ lesson: "lines", page: 2 }));
  assert.match(await page.locator("#words").ariaSnapshot(), /heading "Bresenham/);
  assert.ok((await page.locator("#words tr").count()) > 5);
  await page.keyboard.press("PageDown");
  await page.waitForURL(/#lesson=lines&page=3$/);
});

test("on a phone, a lesson is read and turned by touch", async () => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const page = await open(link({ lesson: "lines" }), phone);
  await page.tap("#next-page");
  await says(page, "#words h2", "Bresenham");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("homework's numbers give the native table, which is stepped and copied", async () => {
  const page = await open(link({ trace: "bresenham", options: "0 0 3 1" }));
  await page.fill("#arguments", "20 10 30");
  await says(page, "#trace-mistake", "needs 4 numbers");
  await page.fill("#arguments", "20 10 30 18");
  await says(page, "#trace td", "(30, 18)");
  await page.getByRole("button", { name: "Step →" }).click();
  await page.locator("#trace tbody tr:first-child[aria-current=true]").waitFor();
  await page.getByLabel("Layout").selectOption("csv");
  const expected = native("trace", "bresenham", "20", "10", "30", "18", "--as", "csv").toString();
  assert.equal(await copied(page, "Copy the table"), expected);
});

test("every algorithm opens with an example that works", async () => {
  const page = await open(link({ trace: "dda", options: "0 0 3 1" }));
  for (const name of await page.locator("#algorithm option").allTextContents()) {
    await page.selectOption("#algorithm", name);
    await page.waitForURL(new RegExp(`#trace=${name}&`));
    assert.ok(await page.locator("#trace-mistake").isHidden(), name);
  }
});

test("reduced motion starts with flicker off", async () => {
  const interlaced = "--display raster --mode 480i --size 160x120 --paused --at 1.005";
  const image = async (options, reducedMotion) => {
    const page = await open(link({ source: "testcard", options }), { reducedMotion });
    return page.locator("#screen").evaluate((canvas) => canvas.toDataURL());
  };
  const reduced = await image(interlaced, "reduce");
  assert.ok(reduced === (await image(`${interlaced} --flicker off`, "no-preference")));
  assert.ok(reduced !== (await image(interlaced, "no-preference")));
});

test("a hidden tab gives its workers nothing to do", async () => {
  const page = await open(link({ source: "clock", options: "--size 160x70" }));
  const calls = await page.evaluate(async () => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
    let count = 0;
    Worker.prototype.postMessage = () => count++;
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
    return count;
  });
  assert.equal(calls, 0);
});

test("sound starts on a click, as a circle's two sines", async () => {
  const page = await open(link({ dl: "circle 512 384 300", options: "--size 160x70" }));
  await page.evaluate(() => {
    window.blocks = [];
    AudioBufferSourceNode.prototype.start = function () {
      window.blocks.push([0, 1].map((channel) => [...this.buffer.getChannelData(channel)]));
    };
  });
  await page.click("h1");
  await page.selectOption("#sound", "xy");
  await page.waitForFunction(() => window.blocks.length > 2);
  const [left, right] = await page.evaluate(() => window.blocks[1]);
  const radii = left.map((x, index) => Math.hypot(x, right[index])).sort();
  const [low, high] = [0.1, 0.9].map((share) => radii[Math.floor(share * radii.length)]);
  assert.ok(low > 0.3 && high < 1.4 * low, `radii from ${low} to ${high}`);
});

test("it runs in a sandboxed frame, which has no storage", async () => {
  const source = link({ dl: "background blue", options: PLAIN });
  const outer = join(folder, "course.html");
  writeFileSync(
    outer,
    `<iframe sandbox="allow-scripts" width="700" height="400" src="${source}"></iframe>`,
  );
  const page = await newPage();
  await page.goto(pathToFileURL(outer).href);
  await ready(page.frames()[1]);
  await shows(page.frames()[1], "blue");
});

test("a browser that lacks something is told what", async () => {
  const page = await newPage();
  await page.addInitScript(() => delete window.DecompressionStream);
  await page.goto(PAGE);
  await says(page, "#alert", "This browser lacks compression streams");
});
