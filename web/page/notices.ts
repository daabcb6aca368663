// What the page tells the user: a passing word, or an alert that stays until it is closed.

import { byId } from "./dom.ts";

const PASSING_MS = 3000;

let timer = 0;

/** Shows a few words for a moment. */
export function say(words: string): void {
  // A screen reader would say them again each time that they were set.
  if (byId("status").textContent !== words) byId("status").textContent = words;
  clearTimeout(timer);
  timer = window.setTimeout(() => byId("status").replaceChildren(), PASSING_MS);
}

/** Takes these words away early, if they are still showing. */
export function unsay(words: string): void {
  if (byId("status").textContent === words) byId("status").replaceChildren();
}

export function alertUser(cause: unknown): void {
  byId("status").replaceChildren();
  byId("alert").hidden = false;
  byId("alert-text").textContent = cause instanceof Error ? cause.message : String(cause);
  byId("alert-close").onclick = closeAlert;
}

export function closeAlert(): void {
  byId("alert").hidden = true;
}

/** Copies text. A frame may be kept from the clipboard, and then the user gets it to copy by hand. */
export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`${what} is copied.`);
  } catch {
    byId("copy-text", "textarea").value = text;
    byId("copy-dialog", "dialog").showModal();
    byId("copy-text", "textarea").select();
  }
}
