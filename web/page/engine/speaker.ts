// Sound through Web Audio: blocks of the player's samples, queued end to end.

import type { Tick } from "./protocol.ts";

const RATE = 48_000;
/** Seconds of the queue that the player is not told of, since its answer takes a frame or two. */
const MARGIN = 0.08;
/** The silence before the first block, so that it is not late. */
const DELAY = 0.03;

export class Speaker {
  isMuted = false;
  /** Whether the player has sound to give, which is the only reason to open a device. */
  private isNeeded = false;
  private context?: AudioContext;
  /** The sample at which the queue ends. */
  private end = 0;
  private hasAsked = false;

  constructor() {
    // A browser allows sound only after a click or a key.
    for (const type of ["pointerup", "keydown", "change", "visibilitychange"]) {
      document.addEventListener(type, () => this.switchDevice(), { capture: true });
    }
  }

  get isAvailable(): boolean {
    return typeof AudioContext === "function";
  }

  /** Says whether sound is needed, and returns whether it waits for a click. */
  need(isNeeded: boolean): boolean {
    this.isNeeded = isNeeded;
    this.switchDevice();
    return isNeeded && !this.isMuted && navigator.userActivation?.hasBeenActive === false;
  }

  /** The state of the queue, if it may be topped up. Each answer that is not `null` must be followed by `play`. */
  wanted(): Tick["sound"] {
    if (this.context?.state !== "running" || this.hasAsked) return null;
    this.hasAsked = true;
    const queued = this.end - (this.context.currentTime + MARGIN) * RATE;
    return { queued: Math.max(0, Math.round(queued)), rate: RATE };
  }

  play(samples: Float32Array | undefined): void {
    this.hasAsked = false;
    if (!this.context || !samples?.length) return;
    const buffer = this.context.createBuffer(2, samples.length / 2, RATE);
    for (const channel of [0, 1]) {
      buffer.getChannelData(channel).set(samples.filter((_, index) => index % 2 === channel));
    }
    const now = this.context.currentTime;
    if (this.end < now * RATE) this.end = Math.ceil((now + DELAY) * RATE);
    const source = new AudioBufferSourceNode(this.context, { buffer });
    source.connect(this.context.destination);
    source.start(this.end / RATE);
    this.end += buffer.length;
  }

  /** Forgets what was asked of a player that has gone. */
  reset(): void {
    this.hasAsked = false;
  }

  private switchDevice(): void {
    if (!this.isNeeded || this.isMuted || document.hidden) {
      if (this.context?.state === "running") void this.context.suspend();
    } else if (this.isAvailable && navigator.userActivation?.hasBeenActive !== false) {
      this.context ??= new AudioContext({ sampleRate: RATE });
      void this.context.resume();
    }
  }
}
