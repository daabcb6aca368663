// A copy of this page with someone's own work built in.

import { byId } from "../dom.ts";
import { fromJson, toJson, type Work } from "./work.ts";

/** The page as it was loaded, before any script changed it. */
const original = document.documentElement.cloneNode(true) as HTMLElement;
const builtIn = byId("work").textContent ?? "null";

/** Tells this page from those at other addresses or with other work built in. */
export const edition = `${location.pathname}.${checksum(builtIn)}`;

export function builtInWork(): Work | undefined {
  return builtIn === "null" ? undefined : fromJson(builtIn, "The work in this copy");
}

export function pageWith(work: Work): string {
  const copy = original.cloneNode(true) as HTMLElement;
  // With no `<` in it, nothing in the text can end its element or open a comment.
  copy.querySelector("#work")?.replaceChildren(toJson(work).replaceAll("<", "\\u003c"));
  return `<!doctype html>\n${copy.outerHTML}\n`;
}

/** FNV-1a. */
function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  }
  return (sum >>> 0).toString(36);
}
