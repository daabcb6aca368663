// Two instances of the player, kept in step, so that a second core can draw every other frame.
//
// A page that is opened from a file has no shared memory. But the player is deterministic: two
// that get the same files, events and times stay the same, and either can draw any frame.

import type { Bytes } from "../store/bytes.ts";
import { Instance } from "./module.ts";
import type { Answer, Call, Tick } from "./protocol.ts";

/** The second instance draws once a frame takes this long, and until one is this quick. */
const SLOW_MS = 11;
const QUICK_MS = 8;
/** The weight of the newest frame in the mean of their times. */
const WEIGHT = 0.2;
/** Calls that may wait for an instance. */
const BACKLOG = 3;

export class Replicas {
  /** The first is the one that is heard. The second's requests are the same, and are dropped. */
  private readonly first: Instance;
  private readonly second?: Instance;
  private readonly drawing = new Set<Instance>();
  private turn: Instance;
  private meanMs = 0;
  private isSharing = false;
  private needsEveryFrame = true;
  private areInStep = true;
  private wasDown = false;

  constructor(module: WebAssembly.Module, onTrap: (reason: string) => void) {
    this.first = new Instance(module, onTrap);
    if (navigator.hardwareConcurrency > 1) this.second = new Instance(module, onTrap);
    this.turn = this.first;
  }

  /** A call that changes nothing. */
  ask(call: Call): Promise<Answer> {
    return this.first.call(call);
  }

  /** A call that both must get. */
  tell(call: Call, bytes?: Bytes): Promise<Answer> {
    void this.second?.call(call, bytes);
    return this.first.call(call, bytes);
  }

  /** Whether the instance whose turn it is can draw now. */
  get isFree(): boolean {
    const backlog = Math.max(this.first.backlog, this.second?.backlog ?? 0);
    return !this.drawing.has(this.turn) && backlog < BACKLOG;
  }

  /**
   * Moves both on in time. It gives the first one's answer, and the answer with the frame, whose
   * `ms` is halved while two share the work.
   */
  tick(tick: Omit<Tick, "draws">, spare?: ArrayBuffer) {
    const { first, second, isSharing } = this;
    const bothDraw = this.mayChangeLayout(tick);
    const drawer = bothDraw ? first : this.turn;
    const send = (instance: Instance, sound: Tick["sound"]) => {
      const call: Call = { call: "tick", ...tick, sound, draws: bothDraw || instance === drawer };
      return instance.call(call, undefined, instance === drawer ? spare : undefined);
    };
    const heard = send(first, tick.sound);
    const echo = second ? send(second, null) : heard;
    void Promise.all([heard, echo]).then(([one, other]) => {
      this.needsEveryFrame = one.showing?.needsEveryFrame ?? this.needsEveryFrame;
      this.areInStep = one.state === other.state;
    });

    const isSlow = this.meanMs > (isSharing ? QUICK_MS : SLOW_MS);
    this.isSharing = second !== undefined && isSlow && this.areInStep && !this.needsEveryFrame;
    this.turn = second && this.isSharing && drawer === first ? second : first;
    this.drawing.add(drawer);
    const drawn = (drawer === first ? heard : echo).then((answer) => {
      this.drawing.delete(drawer);
      if (answer.frame) this.meanMs += WEIGHT * (answer.ms - this.meanMs);
      return { ...answer, ms: isSharing ? answer.ms / 2 : answer.ms };
    });
    return { heard, drawn };
  }

  get silentMs(): number {
    return Math.max(this.first.silentMs, this.second?.silentMs ?? 0);
  }

  stop(): void {
    this.first.stop();
    this.second?.stop();
  }

  /** A player finds what is under the pointer from its last frame, so both need one of any new layout. */
  private mayChangeLayout({ events }: Pick<Tick, "events">): boolean {
    const changes = events.filter((event) => {
      if (event.type === "key") return event.isDown && !event.isRepeat;
      if (event.type !== "pointer") return event.type !== "frameTook" && event.type !== "wheel";
      const isClick = event.isDown !== this.wasDown;
      this.wasDown = event.isDown;
      return isClick || !this.isSharing;
    });
    return changes.length > 0;
  }
}
