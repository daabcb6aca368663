// The part of an address after `#`, which never leaves the browser.

import { encode, fromBase64, pack, toBase64, unpack } from "./bytes.ts";
import type { Work } from "./work.ts";
import { byteCount, damaged, fromJson, programWork, TOUR, toJson, tooNew } from "./work.ts";

/** The key of the packed form. Its digit is the version of the packing. */
const PACKED = "z1";
const KEYS = [PACKED, "dl", "source", "lesson", "page", "trace", "options"];
/** What a link may unpack to: as much as a lesson's file may hold. */
const UNPACKED_BYTES = 4 << 20;
/** Firefox takes an address of one mebibyte, and Chromium of two. */
const LONGEST = 1_000_000;

export interface Link {
  /** It is missing if the link gives options or a page alone. */
  work?: Work;
  options?: string;
  page?: number;
  /** Keys that mean nothing here. */
  unknown: string[];
}

export async function readLink(hash: string): Promise<Link> {
  const fields = new Map(hash.replace(/^#/, "").split("&").filter(Boolean).map(readField));
  const unknown = [...fields.keys()].filter((key) => !KEYS.includes(key));
  if (unknown.some((key) => /^z\d+$/.test(key))) throw tooNew("This link");
  const page = fields.get("page");
  if (page !== undefined && !/^[1-9]\d{0,8}$/.test(page)) {
    throw new Error(`This link asks for page “${page}”, but pages are numbered from 1.`);
  }
  const work = await readWork(fields);
  return { work, options: fields.get("options"), page: page ? Number(page) : undefined, unknown };
}

async function readWork(fields: Map<string, string>): Promise<Work | undefined> {
  const packed = fields.get(PACKED);
  if (packed !== undefined) return fromJson(await unpackText(packed), "This link");
  const program = fields.get("dl");
  if (program !== undefined) return programWork(program);
  for (const kind of ["source", "lesson", "trace"] as const) {
    const name = fields.get(kind);
    if (name !== undefined) return { ...TOUR, kind, name };
  }
  return undefined;
}

/** A `+` stays a plus and a stray `%` a remainder, since programs are full of both. */
function readField(field: string): [string, string] {
  const [key = "", ...rest] = field.split("=");
  const decode = (run: string) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  };
  return [key, rest.join("=").replace(/(%[0-9a-f]{2})+/gi, decode)];
}

async function unpackText(text: string): Promise<string> {
  try {
    const packed = fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
    return new TextDecoder().decode(await unpack(packed, UNPACKED_BYTES));
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw damaged("This link");
    throw new Error(`This link unpacks to more than the limit of ${UNPACKED_BYTES >> 20} MiB.`);
  }
}

/** The hash that opens `work`, unless that is too large for a link. */
export async function writeLink(work: Work): Promise<string | undefined> {
  if (work.files.size === 0) {
    const fields = [
      work.kind !== "tour" && `${work.kind}=${encodeURIComponent(work.name)}`,
      work.kind === "lesson" && `page=${work.page}`,
      work.options && `options=${encodeURIComponent(work.options)}`,
    ];
    return `#${fields.filter(Boolean).join("&")}`;
  }
  if (byteCount(work) > UNPACKED_BYTES) return undefined;
  const json = encode(toJson(work));
  const base64 = toBase64(await pack(json));
  if (json.length > UNPACKED_BYTES || base64.length > LONGEST) return undefined;
  return `#${PACKED}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}
