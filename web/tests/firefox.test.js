// The page in Firefox, which Playwright cannot drive unless it is its own build.

import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { link, PLAIN, program, shows } from "./browser.js";

test("in Firefox it draws, follows an edit and keeps it through a reload", async (context) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: program("FIREFOX", "firefox-esr", "firefox"),
  });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
  const waiter = { waitForFunction: (check, value) => page.waitForFunction(check, {}, value) };

  await page.goto(link({ dl: "background red", options: PLAIN }));
  await page.evaluate(() => window.beamrace.ready);
  await shows(waiter, "red");
  await page.click("#show-program");
  await page.click(".cm-content");
  await page.keyboard.type("\nbackground blue ");
  await shows(waiter, "blue");
  await page.reload();
  await page.evaluate(() => window.beamrace.ready);
  await shows(waiter, "blue");
  assert.deepEqual(faults, []);
});
