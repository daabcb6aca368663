// Keys, the pointer, the wheel and fingers, as the player's events.

import type { Key, PlayerEvent } from "./protocol.ts";
import type { Screen } from "./screen.ts";

/** How far one notch of a wheel scrolls in each `deltaMode`: in pixels, lines and pages. */
const NOTCH = [100, 3, 1];
/** The notches that double a size, so that the picture follows a pinch. */
const NOTCHES_TO_DOUBLE = 6;
/** The browser keeps these. Tab moves on from the canvas, so the keyboard is never trapped in it. */
const BROWSER_KEYS = ["Tab", "F6", "F7", "F10", "F11", "F12"];

type Send = (event: PlayerEvent) => void;

/** `F5` reloads the page, except while `isPresenting`: a presenter's remote sends it. */
export function listenToKeys(screen: Screen, send: Send, isPresenting: () => boolean): void {
  const held = new Map<string, Key>();
  const onKey = (event: KeyboardEvent) => {
    const { key, code, repeat: isRepeat, altKey } = event;
    const isDown = event.type === "keydown";
    const isAltGraph = event.getModifierState("AltGraph");
    const isShortcut =
      event.metaKey || ((event.ctrlKey || altKey) && !isAltGraph && key !== "Enter");
    const isBrowsers =
      isShortcut || BROWSER_KEYS.includes(key) || (key === "F5" && !isPresenting());
    const isAimedHere = event.target === screen.canvas || event.target === document.body;
    if (!isAimedHere || (isDown && isBrowsers)) return;
    event.preventDefault();
    const press = {
      key,
      code,
      isDown,
      isRepeat,
      alt: altKey && !isAltGraph,
      shift: event.shiftKey,
    };
    if (isDown) held.set(code, press);
    else held.delete(code);
    send({ type: "key", ...press });
  };
  // A key that comes up after the focus has gone is never heard of.
  const releaseAll = () => {
    for (const press of held.values()) send({ type: "key", ...press, isDown: false });
    held.clear();
  };
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", releaseAll);
  screen.canvas.addEventListener("blur", releaseAll);
}

export function listenToPointers(screen: Screen, send: Send): void {
  const { canvas } = screen;
  const pressed = new Map<number, [number, number]>();
  const spread = () => {
    const [a, b] = pressed.values();
    return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : 0;
  };
  const point = (event: PointerEvent, isDown: boolean) => {
    if (event.isPrimary) send({ type: "pointer", at: screen.pixelAt(event), isDown });
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.focus({ preventScroll: true });
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, screen.pixelAt(event));
    // A finger arrives from nowhere, so it is first said to be there.
    point(event, false);
    point(event, true);
  });
  canvas.addEventListener("pointermove", (event) => {
    const before = spread();
    const isDown = pressed.has(event.pointerId);
    if (isDown) pressed.set(event.pointerId, screen.pixelAt(event));
    if (before === 0 || spread() === 0) point(event, isDown);
    else send({ type: "wheel", notches: NOTCHES_TO_DOUBLE * Math.log2(spread() / before) });
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(type, (event) => {
      if (pressed.delete(event.pointerId)) point(event, false);
    });
  }
  canvas.addEventListener("pointerleave", (event) => {
    // A lifted finger stays where it was, or the controls would vanish before they could be tapped.
    if (event.pointerType !== "touch") send({ type: "pointer", at: null, isDown: false });
  });
  const onWheel = (event: WheelEvent) => {
    // In a frame, the page around it goes on scrolling until the picture has been clicked.
    if (window !== top && !document.hasFocus()) return;
    event.preventDefault();
    const notches = -event.deltaY / (NOTCH[event.deltaMode] ?? 1);
    if (notches !== 0) send({ type: "wheel", notches });
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
