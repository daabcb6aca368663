// The built page in Chromium, opened from its file with the network turned off.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, afterEach, before } from "node:test";
import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
/** One coarse raster that fills a small canvas, so that a colour can be read off it. */
export const PLAIN = "--display raster --mode 64x48 --clean --size 128x96";

/** The program that `variable` names, or else the first of `names` on the PATH. */
export function program(variable, ...names) {
  const paths = process.env.PATH.split(delimiter).flatMap((it) =>
    names.map((name) => join(it, name)),
  );
  const found = process.env[variable] ?? paths.find((path) => existsSync(path));
  assert.ok(found, `${names[0]} is not on the PATH: install it, or set ${variable}`);
  return found;
}

export function launch() {
  return chromium.launch({ executablePath: program("CHROMIUM", "chromium", "google-chrome") });
}

export function link(fields) {
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `${PAGE}#${pairs.join("&")}`;
}

/** Sets up a file of tests. Each fails if its page throws, makes a request or breaks its policy. */
export function useBrowser() {
  const folder = mkdtempSync(join(tmpdir(), "beamrace-"));
  const faults = [];
  let browser;
  before(async () => {
    browser = await launch();
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    assert.deepEqual(faults.splice(0), []);
  });
  after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  async function newPage(options = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const usual = { offline: true, viewport: { width: 1000, height: 500 }, permissions };
    const page = await (await browser.newContext({ ...usual, ...options })).newPage();
    page.setDefaultTimeout(Number(process.env.TIMEOUT_MS ?? 60_000));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (it) => /^(file|blob|data):/.test(it.url()) || faults.push(it.url()));
    page.on("console", (it) => /Content Security Policy/.test(it.text()) && faults.push(it.text()));
    return page;
  }

  async function open(address, options) {
    const page = await newPage(options);
    await page.goto(address);
    await ready(page);
    return page;
  }

  /** The standard output of the native program, run in the scratch folder. */
  function native(...words) {
    return execFileSync(program("BEAMRACE", "beamrace"), words, {
      cwd: folder,
      maxBuffer: 1 << 28,
    });
  }

  return { folder, newPage, open, native };
}

export function ready(page) {
  return page.evaluate(() => window.beamrace.ready);
}

/** Waits until the middle of the canvas is of one primary colour. */
export function shows(page, color) {
  const isOfColor = (channel) => {
    const canvas = document.getElementById("screen");
    const { data } = canvas
      .getContext("2d")
      .getImageData(canvas.width / 2, canvas.height / 3, 4, 4);
    const sums = [0, 1, 2].map((own) =>
      data.reduce((sum, it, at) => sum + (at % 4 === own ? it : 0), 0),
    );
    return sums.every((sum, own) => (own === channel ? sum > 16 * 100 : sum < sums[channel] / 1.5));
  };
  return page.waitForFunction(isOfColor, ["red", "green", "blue"].indexOf(color), { polling: 50 });
}

export async function says(page, selector, text) {
  await page.locator(selector, { hasText: text }).first().waitFor();
}

export async function type(page, text) {
  if (await page.locator("#program").isHidden()) await page.click("#show-program");
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function editorText(page) {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export function pick(page, files) {
  const file = ([name, contents]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(contents),
  });
  return page.setInputFiles("#picker", Object.entries(files).map(file));
}

/** The file that this row of the Save dialog gives. */
export async function save(page, row) {
  await page.click("#save");
  const downloading = page.waitForEvent("download");
  await page.locator("#save-choices").getByText(row, { exact: true }).click();
  return readFileSync(await (await downloading).path());
}

export async function copied(page, button) {
  await page.getByRole("button", { name: button }).click();
  await says(page, "#status", "is copied");
  return page.evaluate(() => navigator.clipboard.readText());
}
