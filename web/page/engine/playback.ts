// The loop that gives the player its files, events and time, and starts it again if it fails.
//
// The browser's animation frames drive it, so a hidden tab does nothing at all.

import { alertUser, say, unsay } from "../notices.ts";
import type { Bytes } from "../store/bytes.ts";
import { TOUR, type Work } from "../store/work.ts";
import type { Answer, Call, Command, Mistake, PlayerEvent } from "./protocol.ts";
import { Replicas } from "./replicas.ts";
import type { Screen } from "./screen.ts";
import type { Speaker } from "./speaker.ts";

/** On a fast display, animation frames are left out to come near 60 a second. */
const SHORTEST_TICK_MS = 12;
/** How long a call may take before the user is told, before a newer edit ends it, and at all. */
const SLOW_MS = 1500;
const SUPERSEDED_MS = 3000;
const LONGEST_MS = 60_000;
/** A second trap this soon after the first is taken to be the work's fault. */
const RELAPSE_MS = 10_000;
/** The fewest of the tubes' pixels along one of CSS's. */
const LEAST_DETAIL = 0.7;

const WORKING = "Still working on this picture…";

export interface Listener {
  /** The work was opened, or else refused for these mistakes. */
  opened(mistakes: Mistake[] | undefined): void;
  heard(answer: Answer): void;
}

export class Playback {
  /** The user's choice of sound, which wins over the work's options. */
  private sound?: PlayerEvent;
  private replicas: Replicas;
  private work = TOUR;
  /** The files that the instances have. */
  private files: ReadonlyMap<string, Bytes> = new Map();
  /** `halted` lasts from a failure that would only come again until the work changes. */
  private state: "halted" | "unopened" | "opening" | "open" | "refused" = "halted";
  private openings = 0;
  private events: PlayerEvent[] = [];
  /** The time of the latest animation frame, and the time that the player has been brought to. */
  private now = 0;
  private played?: number;
  private trappedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly screen: Screen,
    private readonly speaker: Speaker,
    private readonly listener: Listener,
  ) {
    this.replicas = this.start();
    document.addEventListener("visibilitychange", () => {
      this.played = undefined;
    });
    requestAnimationFrame(this.animate);
  }

  /** Shows `work` from its beginning. */
  open(work: Work): void {
    this.work = work;
    this.state = "unopened";
    this.openings += 1;
  }

  /** Follows a change in the work that is open, as the window follows a saved file. */
  update(work: Work): void {
    const isEdit = work.files !== this.work.files;
    this.work = work;
    if (isEdit && this.state !== "open") this.open(work);
  }

  send(event: PlayerEvent): void {
    if (this.state === "halted") return;
    const [before, last] = [this.events.at(-2), this.events.at(-1)];
    const isMove = (it?: PlayerEvent) =>
      it?.type === "pointer" && event.type === "pointer" && it.isDown === event.isDown;
    // Of a run of moves, only the first, which may be a press, and the last are of use.
    if (isMove(before) && isMove(last)) this.events.pop();
    this.events.push(event);
  }

  setSound(kind: string): void {
    this.sound = { type: "sound", kind };
    this.send(this.sound);
  }

  async ask(call: Call): Promise<Answer> {
    const answer = await this.replicas.ask(call);
    if (answer.mistakes) throw new Error(answer.mistakes[0]?.summary);
    return answer;
  }

  private start(): Replicas {
    return new Replicas(this.module, (reason) => this.trapped(reason));
  }

  private readonly animate = (now: number): void => {
    requestAnimationFrame(this.animate);
    this.now = now;
    this.screen.present();
    this.watch();
    this.pump();
  };

  /** Sends the next tick, if one is due and an instance is free to draw it. */
  private pump(): void {
    const elapsed = this.played === undefined ? 0 : this.now - this.played;
    const isDue = this.played === undefined || elapsed >= SHORTEST_TICK_MS;
    if (!isDue || document.hidden || this.state === "halted" || this.state === "opening") return;
    if (!this.replicas.isFree) return;
    this.sendFiles();
    if (this.state === "unopened") {
      void this.sendCommand();
      return;
    }
    this.played = this.now;
    const events = this.events.splice(0);
    const tick = { events, seconds: elapsed / 1000, sound: this.speaker.wanted() };
    const { heard, drawn } = this.replicas.tick(tick, this.screen.takeSpare());
    const [openings, time] = [this.openings, this.now];
    void heard.then((answer) => {
      if (tick.sound) this.speaker.play(answer.samples);
      // What was showing before the latest opening is no news.
      this.listener.heard(openings === this.openings ? answer : { ...answer, showing: undefined });
    });
    void drawn.then((answer) => {
      this.screen.queue(answer, time);
      if (answer.frame) this.reportCost(answer.ms, answer.frame.scale);
      this.pump();
    });
  }

  /**
   * `--scale auto` takes a frame's cost to follow its pixels, and aims at 0.8 of a tick. So a cost
   * that is capped like this keeps it above `LEAST_DETAIL`, below which late frames look better.
   */
  private reportCost(ms: number, scale: number): void {
    const capMs = 0.79 * (1000 / 60) * ((scale * this.screen.ratio) / LEAST_DETAIL) ** 2;
    this.send({ type: "frameTook", seconds: Math.min(ms, capMs) / 1000 });
  }

  private sendFiles(): void {
    for (const name of this.files.keys()) {
      if (!this.work.files.has(name)) void this.replicas.tell({ call: "remove", name });
    }
    for (const [name, bytes] of this.work.files) {
      if (this.files.get(name) !== bytes) void this.replicas.tell({ call: "put", name }, bytes);
    }
    this.files = this.work.files;
  }

  private async sendCommand(): Promise<void> {
    const { kind, name, page, options } = this.work;
    const reducesFlicker = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const command: Command = { kind, name, page, options, reducesFlicker };
    const openings = this.openings;
    this.state = "opening";
    const { mistakes, fixedSize } = await this.replicas.tell({ call: "open", ...command });
    if (fixedSize !== undefined) this.screen.fix(fixedSize);
    if (openings !== this.openings) return;
    this.state = mistakes ? "refused" : "open";
    this.played = undefined;
    this.events.push(...this.screen.measurements);
    this.events.push({ type: "fullScreen", isOn: document.fullscreenElement !== null });
    if (this.sound) this.events.push(this.sound);
    this.listener.opened(mistakes);
  }

  private watch(): void {
    const silentMs = this.replicas.silentMs;
    const isSuperseded = this.state === "unopened" || this.files !== this.work.files;
    if (silentMs > SUPERSEDED_MS && isSuperseded) {
      this.restart("unopened");
    } else if (silentMs > LONGEST_MS) {
      this.restart("halted");
      alertUser("One picture took over a minute, so it was stopped. Change it to try again.");
    } else if (silentMs > SLOW_MS) {
      say(WORKING);
    } else {
      unsay(WORKING);
    }
  }

  private trapped(reason: string): void {
    const isRelapse = performance.now() - this.trappedAt < RELAPSE_MS;
    this.trappedAt = performance.now();
    const next = isRelapse ? "It starts again when you change something." : "It has started again.";
    alertUser(`The emulator stopped: ${reason}\n${next} Your text is kept.`);
    if (isRelapse && this.state === "halted") this.replicas.stop();
    else this.restart(isRelapse ? "halted" : "unopened");
  }

  private restart(state: "halted" | "unopened"): void {
    this.replicas.stop();
    this.replicas = this.start();
    this.speaker.reset();
    this.files = new Map();
    this.events = [];
    this.state = state;
  }
}
