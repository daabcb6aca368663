// Files that come in by a drop or a picker, and go out as downloads.

import { element } from "../dom.ts";
import { asEditableText, type Bytes } from "./bytes.ts";
import { TOUR, type Work } from "./work.ts";

const MOST_FILES = 1000;
/** How much of a program or lesson is searched for the names of other files. */
const SEARCHED_BYTES = 4 << 20;
const DOWNLOAD_MS = 60_000;

/** Each file under its path, which has folders only if a folder was dropped. */
export type Picked = [path: string, file: File][];

export async function droppedFiles(transfer: DataTransfer): Promise<Picked> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) {
    return [...transfer.files].map((file) => [file.name, file]);
  }
  const picked: Picked = [];
  for (const entry of entries) await gather(entry, picked);
  return picked;
}

async function gather(entry: FileSystemEntry, picked: Picked): Promise<void> {
  if (entry.name.startsWith(".")) return;
  if (picked.length >= MOST_FILES) throw new Error(`That is more than ${MOST_FILES} files.`);
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    picked.push([entry.fullPath.slice(1), file]);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const read = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
  for (let batch = await read(); batch.length > 0; batch = await read()) {
    for (const inner of batch) await gather(inner, picked);
  }
}

/** Reads them all, unless their sizes already show that they pass `limit` bytes. */
export async function readFiles(picked: Picked, limit: number): Promise<Map<string, Bytes>> {
  const size = picked.reduce((sum, [, file]) => sum + file.size, 0);
  if (size > limit) {
    const subject = picked.length === 1 ? `“${picked[0]?.[0]}” has` : "These files have";
    const mebibytes = Math.ceil(size / 2 ** 20);
    throw new Error(`${subject} ${mebibytes} MiB, and the limit is ${limit / 2 ** 20} MiB.`);
  }
  const files = new Map<string, Bytes>();
  for (const [path, file] of picked) files.set(path, new Uint8Array(await file.arrayBuffer()));
  return files;
}

/** `work` with these files too, if it names every one of them. */
export function completed(work: Work, files: Map<string, Bytes>): Work | undefined {
  const named = namesIn(work.files);
  const isNamed = (path: string) => path !== work.name && findName(named, path) !== undefined;
  if (![...files.keys()].every(isNamed)) return undefined;
  return { ...work, files: new Map([...work.files, ...placed(files, named, work.name)]) };
}

/** The work that shows the lesson among `files`, or else a program or file that no other names. */
export function workOf(files: Map<string, Bytes>): Work {
  const named = namesIn(files);
  const rank = (path: string) =>
    (findName(named, path) === undefined ? 0 : 3) + (isLesson(path) ? 0 : isProgram(path) ? 1 : 2);
  const [name = ""] = [...files.keys()].sort((a, b) => rank(a) - rank(b));
  const kind = isLesson(name) ? "lesson" : "source";
  return { ...TOUR, kind, name, files: placed(files, named, name) };
}

export const isLesson = (path: string) => /\.lesson$/i.test(path);
export const isProgram = (path: string) => /\.dl$/i.test(path);
export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** Whatever might be a file's name in the programs and lessons: quoted text, and commands' words. */
function namesIn(files: ReadonlyMap<string, Bytes>): string[] {
  return [...files].flatMap(([path, bytes]) => {
    const isRead = isLesson(path) || isProgram(path);
    const text = (isRead && asEditableText(bytes.subarray(0, SEARCHED_BYTES))) || "";
    const quoted = [...text.matchAll(/["“(]([^"”()\n]{1,255})["”)]/g)].map((it) => it[1] ?? "");
    const words = (text.match(/^\$ .*/gm) ?? []).flatMap((line) => line.split(/\s+/));
    return [...quoted, ...words];
  });
}

function findName(named: string[], path: string): string | undefined {
  return named.find((name) => baseName(name) === baseName(path));
}

/** A picker drops the folders from names, so each file goes where `main` will look for it. */
function placed(files: Map<string, Bytes>, named: string[], main: string): Map<string, Bytes> {
  const folder = main.slice(0, main.lastIndexOf("/") + 1);
  const place = (path: string) =>
    path === main || path.includes("/")
      ? path
      : folder + (findName(named, path) ?? path).replace(/^\.\//, "");
  return new Map([...files].map(([path, bytes]) => [place(path), bytes]));
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: baseName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
