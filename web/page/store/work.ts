// What is on show, with its options and files. Links, drafts and saved copies all store one of these.

import { asText, type Bytes, encode, fromBase64, toBase64 } from "./bytes.ts";

/** The version of the stored form. Every later page must go on reading this one. */
const VERSION = 1;
const KINDS = ["tour", "source", "lesson", "trace"] as const;

export interface Work {
  readonly kind: (typeof KINDS)[number];
  /** A demo, a lesson, one of `files`, or an algorithm. */
  readonly name: string;
  /** A lesson's page, from 1. */
  readonly page: number;
  /** As on the command line: the window's options, or an algorithm's numbers. */
  readonly options: string;
  readonly files: ReadonlyMap<string, Bytes>;
}

export const TOUR: Work = { kind: "tour", name: "", page: 1, options: "", files: new Map() };

export function programWork(text: string, name = "program.dl"): Work {
  return { ...TOUR, kind: "source", name, files: new Map([[name, encode(text)]]) };
}

export function byteCount(work: Work): number {
  return [...work.files.values()].reduce((sum, bytes) => sum + bytes.length, 0);
}

export function toJson({ files, ...rest }: Work): string {
  const stored = [...files].map(([name, bytes]) => {
    const text = asText(bytes);
    return text === undefined ? { name, base64: toBase64(bytes) } : { name, text };
  });
  return JSON.stringify({ version: VERSION, ...rest, files: stored });
}

/** Reads what `toJson` wrote. `what` names it in an error. */
export function fromJson(json: string, what: string): Work {
  let version: unknown;
  try {
    const stored = JSON.parse(json);
    version = stored.version;
    const { kind, name, page, options } = stored;
    const isValid = KINDS.includes(kind) && Number.isSafeInteger(page) && page > 0;
    if (version === VERSION && isValid) {
      const files = new Map<string, Bytes>();
      for (const file of stored.files) {
        const bytes = "text" in file ? encode(string(file.text)) : fromBase64(file.base64);
        files.set(string(file.name), bytes);
      }
      return { kind, name: string(name), page, options: string(options), files };
    }
  } catch {
    // It is reported below, as a wrong shape is.
  }
  throw typeof version === "number" && version > VERSION ? tooNew(what) : damaged(what);
}

export function tooNew(what: string): Error {
  return new Error(`${what} was made by a newer beamrace. Open it with a newer copy of this page.`);
}

export function damaged(what: string): Error {
  return new Error(`${what} is damaged or cut short, so it cannot be opened.`);
}

function string(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("not a string");
  return value;
}
