// Edited work, kept in the browser's own storage. A frame may have none, and any may be full.

import { byteCount, fromJson, toJson, type Work } from "./work.ts";

const DRAFT = "beamrace.draft.";
const LATEST = "beamrace.latest.";
/** Browsers keep about five megabytes for a page. */
const MOST_BYTES = 4 << 20;

export interface Draft {
  id: string;
  started: Date;
  work: Work;
}

/** An id starts with the time at which the draft was begun. */
export function newDraftId(): string {
  return `${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

/** Says whether it could be kept. */
export function keepDraft(id: string, work: Work): boolean {
  const keep = () => {
    localStorage.setItem(DRAFT + id, toJson(work));
    return true;
  };
  return byteCount(work) <= MOST_BYTES && (attempt(keep) ?? false);
}

export function findDraft(id: unknown): Draft | undefined {
  if (typeof id !== "string") return undefined;
  const work = attempt(() => fromJson(localStorage.getItem(DRAFT + id) ?? "", "A draft"));
  return work && { id, started: new Date(Number.parseInt(id, 10)), work };
}

export function discardDraft(id: string): void {
  attempt(() => localStorage.removeItem(DRAFT + id));
}

/** The newest comes first. */
export function allDrafts(): Draft[] {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).sort().reverse();
  const ids = keys.filter((key) => key.startsWith(DRAFT)).map((key) => key.slice(DRAFT.length));
  return ids.flatMap((id) => findDraft(id) ?? []);
}

/**
 * The draft that was open when this page was last left. Files on one disk may share their storage,
 * and next week's copy may have the same address, so `edition` tells one page from another.
 */
export function latestDraft(edition: string): Draft | undefined {
  return findDraft(attempt(() => localStorage.getItem(LATEST + edition)));
}

export function setLatestDraft(edition: string, id: string | undefined): void {
  const key = LATEST + edition;
  attempt(() => (id ? localStorage.setItem(key, id) : localStorage.removeItem(key)));
}

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
