// Writing a program, keeping it, and passing it on.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  copied,
  editorText,
  link,
  PAGE,
  PLAIN,
  pick,
  ready,
  save,
  says,
  shows,
  type,
  useBrowser,
} from "./browser.js";

const { folder, open, native } = useBrowser();

const RED = link({ dl: "background red", options: PLAIN });

test("the picture follows the text, and a mistake is marked over the last good one", async () => {
  const page = await open(RED);
  await type(page, "background blue");
  await shows(page, "blue");
  await type(page, 'text 1 1 "🙂"; cirle 1 2 3');
  await says(page, "#mistake", "did you mean `circle`?");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "cirle");
  await type(page, "background green");
  await shows(page, "green");
  assert.ok(await page.locator("#mistake").isHidden());
});

test("commands are completed from the language's table", async () => {
  const page = await open(RED);
  await type(page, "");
  await page.keyboard.type("ellip");
  await says(page, ".cm-tooltip-autocomplete", "ellipse cx cy rx ry");
});

test("an edited demo outlives a reload, and a visit with no link", async () => {
  const page = await open(link({ source: "clock", options: PLAIN }));
  await type(page, "background blue");
  for (const address of [undefined, PAGE]) {
    await (address ? page.goto("about:blank").then(() => page.goto(address)) : page.reload());
    await ready(page);
    await shows(page, "blue");
    assert.equal(await editorText(page), "background blue");
  }
});

test("a link holds the program and its options", async () => {
  const page = await open(RED);
  await type(page, "background blue # 50% + é & more");
  const other = await open(await copied(page, "Copy link"));
  await shows(other, "blue");
  await other.click("#show-program");
  assert.equal(await editorText(other), "background blue # 50% + é & more");
  assert.equal(await other.inputValue("#options"), PLAIN);
});

test("a link of version 1 goes on opening", async () => {
  const stored =
    "eJxdzMEKAiEQBuBXkf-swXaI8lWiw6STyNoojhtby7570LH7x7fhxV1zFfjJYs4S4aF16YFhIfRkeNAhFlg0SvxjtY1cReHhXMzaCr1NJx3cjXOhMIlxTvOHzXQ8r5cTLB65sMJft79z8Drgcacwp14XiSZ1ZsF-27_x6TG7";
  await shows(await open(`${PAGE}#z1=${stored}`), "green");
});

test("a program comes with the files that it names, at once or when they are missed", async () => {
  const page = await open(RED);
  const main = 'mode 64x48\ninclude "parts/sky.dl"';
  await pick(page, { "sky.dl": "background blue", "main.dl": main });
  await says(page, "#file", "parts/sky.dl");
  assert.equal(await page.inputValue("#file"), "main.dl");
  await pick(page, { "main.dl": main });
  await says(page, "#mistake", "parts/sky.dl");
  await pick(page, { "sky.dl": "background green" });
  await page.fill("#options", PLAIN);
  await page.press("#options", "Enter");
  await shows(page, "green");
});

test("a dropped file of another format opens", async () => {
  const page = await open(RED);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "horloge d'été.ild"));
      return transfer;
    },
    [...native("convert", "clock", "--as", "ild", "-o", "-")],
  );
  await page.dispatchEvent("#screen", "drop", { dataTransfer });
  await page.waitForFunction(() => document.title.includes("horloge d'été"));
});

test("exports are what the native program writes", async () => {
  const program = "line 100 100 900 600\nrect 200 200 400 300";
  writeFileSync(join(folder, "program.dl"), program);
  const page = await open(link({ dl: program, options: "--size 160x70" }));
  for (const format of ["svg", "hpgl", "tek", "ild", "vt11", "dvg", "dl"]) {
    const expected = native("convert", "program.dl", "--as", format, "-o", "-");
    assert.deepEqual(await save(page, format.toUpperCase()), expected, format);
  }
  const wav = native("convert", "program.dl", "--as", "wav", "--to", "5", "-o", "-");
  assert.equal((await save(page, "WAV")).length, wav.length);
});

test("a lesson's handout has the pages of the native program's", async () => {
  const page = await open(link({ lesson: "lines", page: "2" }));
  await says(page, "#words h2", "Bresenham needs only integers");
  native("lesson", "lines", "-o", "native.pdf");
  const sheets = (pdf) => pdf.toString("latin1").match(/\/Type ?\/Page\b/g).length;
  assert.equal(sheets(await save(page, "PDF")), sheets(readFileSync(join(folder, "native.pdf"))));
});

test("a saved copy opens with its lesson and that lesson's files, and so does a copy of it", async () => {
  const page = await open(RED);
  const lesson =
    "# Week 3\n\n## </script><!-- stays text\nLook.\n\n$ beamrace sky.dl --display raster\n";
  await pick(page, { "week3.lesson": lesson, "sky.dl": "background blue" });
  let copy = page;
  for (const name of ["first.html", "second.html"]) {
    await says(copy, "#words h2", "</script><!-- stays text");
    writeFileSync(join(folder, name), await save(copy, "A copy of this page"));
    await copy.close();
    copy = await open(pathToFileURL(join(folder, name)).href);
  }
  await says(copy, "#words h2", "</script><!-- stays text");
  assert.equal((await save(copy, "sky.dl")).toString(), "background blue");
});
