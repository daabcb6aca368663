// What the page and the Rust module say to each other. `src/player/host` has the other end of each type.

import type { Bytes } from "../store/bytes.ts";

/** The tables of the language, the demos, the lessons and the algorithms. */
export interface Catalogue {
  demos: { name: string; summary: string; text: string }[];
  lessons: { name: string; title: string; summary: string; text: string }[];
  algorithms: { name: string; form: string; summary: string; example: string }[];
  commands: Form[];
  functions: Form[];
  /** With their other spellings. */
  commandNames: string[];
  colors: string[];
  exports: { extension: string; summary: string }[];
  layouts: string[];
  fileBytes: number;
}

export interface Form {
  usage: string;
  summary: string;
}

export interface Mistake {
  /** Place, cause and hint on one line. */
  summary: string;
  message: string;
  /** Lines count from 1, and columns in UTF-16 units from 0. */
  place: { file: string; line: number; from: number; to: number } | null;
}

export type PlayerEvent =
  | ({ type: "key" } & Key)
  | { type: "pointer"; at: [number, number] | null; isDown: boolean }
  | { type: "wheel"; notches: number }
  | { type: "size"; size: [number, number] }
  | { type: "pixelRatio"; ratio: number }
  | { type: "fullScreen"; isOn: boolean }
  | { type: "frameTook"; seconds: number }
  | { type: "step" | "page"; isForward: boolean }
  | { type: "sound"; kind: string };

export interface Key {
  key: string;
  code: string;
  isDown: boolean;
  isRepeat: boolean;
  alt: boolean;
  shift: boolean;
}

export type PlayerRequest =
  { type: "screenshot" } | { type: "fullScreen"; isOn: boolean } | { type: "log"; text: string };

/** What the player has open, which its own keys and menu change too. */
export interface Showing {
  kind: "source" | "lesson" | "trace";
  /** It is empty for a trace, and for the list of lessons. */
  name: string;
  title: string;
  /** From 1. */
  page: number;
  pages: number;
  /** A lesson page's words, with all of the user's text escaped. */
  html: string;
  hasPicture: boolean;
  hasSound: boolean;
  /** Whether what happens next depends on which frames were drawn, as with a light pen. */
  needsEveryFrame: boolean;
  /** A trace's step, with the range of the table's rows that it takes. */
  step: { number: number; last: number; rows: [number, number] } | null;
  mistakes: Mistake[];
}

export interface Table {
  title: string;
  notes: string[];
  columns: { name: string; isNumeric: boolean }[];
  /** The first of `rowCount`. */
  rows: string[][];
  rowCount: number;
  conclusion: string[];
}

/** What to open. `options` is split as a shell would split it. */
export interface Command {
  kind: "tour" | "source" | "lesson" | "trace";
  name: string;
  page: number;
  options: string;
  reducesFlicker: boolean;
}

export interface Tick {
  events: PlayerEvent[];
  seconds: number;
  draws: boolean;
  /** The samples that have yet to be played, if more are wanted. */
  sound: { queued: number; rate: number } | null;
}

export type Call =
  | { call: "catalogue" }
  | { call: "put" | "remove"; name: string }
  | ({ call: "open" } & Command)
  | ({ call: "tick" } & Tick)
  | { call: "export"; extension: string }
  | { call: "table"; layout: string };

export interface Answer {
  /** Why the call failed. */
  mistakes?: Mistake[];
  catalogue?: Catalogue;
  /** After `open`: the size that `--size` gave. */
  fixedSize?: [number, number] | null;
  requests?: PlayerRequest[];
  /** A digest of what decides the next frame. */
  state?: string;
  /** These two come only when they have changed. */
  showing?: Showing;
  table?: Table | null;
  /** The frame that was drawn, whose RGBA pixels are in `bytes`. */
  frame?: { width: number; height: number; scale: number };
  /** A frame's pixels, an exported file or a table's text. */
  bytes?: Bytes;
  /** Left and right in turn. */
  samples?: Float32Array<ArrayBuffer>;
  /** How long the worker took. */
  ms: number;
}

export type ToWorker =
  { module: WebAssembly.Module } | { call: Call; bytes?: Bytes; spare?: ArrayBuffer };

export type FromWorker = Answer | { trap: string };
