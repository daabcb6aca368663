// Puts the page, its style, its script and the module into one file. `web/build` runs it.
//
//   node bundle.js MODULE.wasm NOTICES.txt

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants, deflateSync, gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The first browsers that have WebAssembly's vector instructions and compression streams. */
const BROWSERS = ["chrome96", "firefox113", "safari16.4"];

const DECODER = "node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm";

const [modulePath, noticesPath] = process.argv.slice(2);

function bundle(entry, define = {}) {
  const quiet = { logOverride: { "empty-import-meta": "silent" } };
  const options = { bundle: true, minify: true, write: false, metafile: true, target: BROWSERS };
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    define,
    ...options,
    ...quiet,
  });
  const text = outputFiles[0].text;
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} would end its own element`);
  return { text, inputs: Object.keys(metafile.inputs) };
}

/** The licences of the packages that these files come from. */
function licencesOf(inputs) {
  const folders = inputs.flatMap(
    (path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  return [...new Set(folders)].sort().flatMap((folder) => {
    const names = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
    const heading = `\n==== ${folder.replace("node_modules/", "")}\n\n`;
    return names.map((name) => heading + readFileSync(`${folder}/${name}`, "utf8"));
  });
}

function embedded(id, bytes) {
  return `<script type="application/octet-stream" id="${id}">${bytes.toString("base64")}</script>`;
}

/**
 * Brotli makes the module a quarter smaller than zlib does, which more than pays for a decoder.
 * It is slow, so the result is kept beside the module.
 */
function packedModule() {
  const kept = `${modulePath}.br`;
  if (!existsSync(kept) || statSync(kept).mtimeMs <= statSync(modulePath).mtimeMs) {
    const params = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };
    writeFileSync(kept, brotliCompressSync(readFileSync(modulePath), { params }));
  }
  return readFileSync(kept);
}

const worker = bundle("page/engine/worker.ts");
const script = bundle("page/main.ts", { WORKER_SCRIPT: JSON.stringify(worker.text) });
const notices = [readFileSync("../LICENSE-MIT", "utf8"), "\n", readFileSync(noticesPath, "utf8")];

// Nothing may be fetched, and no script may run but this one. CodeMirror writes styles of its own.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script.text).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "connect-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

const parts = {
  policy: policy.join("; "),
  style: `<style>${bundle("page/style.css").text}</style>`,
  scripts: [
    embedded("notices", deflateSync([...notices, ...licencesOf(script.inputs)].join(""))),
    embedded("decoder", deflateSync(readFileSync(DECODER), { level: 9 })),
    embedded("module", packedModule()),
    `<script>${script.text}</script>`,
  ].join("\n"),
};
const template = readFileSync("page/index.html", "utf8");
const page = template.replace(/(?:<!--)?\{\{(\w+)\}\}(?:-->)?/g, (_, name) => parts[name]);

mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
const megabytes = (length) => (length / 1e6).toFixed(2);
const sizes = `${megabytes(Buffer.byteLength(page))} MB, or ${megabytes(gzipSync(page).length)} MB gzipped`;
console.log(`web/dist/index.html: ${sizes}`);
