// The work that is open: it goes to the player, into the address and, once edited, into a draft.

import { type Listener, Playback } from "./engine/playback.ts";
import type { Answer, Catalogue, Mistake, Showing, Table } from "./engine/protocol.ts";
import type { Screen } from "./engine/screen.ts";
import type { Speaker } from "./engine/speaker.ts";
import { alertUser, closeAlert } from "./notices.ts";
import { type Bytes, encode } from "./store/bytes.ts";
import { edition } from "./store/copy.ts";
import { keepDraft, newDraftId, setLatestDraft } from "./store/drafts.ts";
import { writeLink } from "./store/link.ts";
import { TOUR, type Work } from "./store/work.ts";

/** Browsers limit how often the address may change. */
const ADDRESS_MS = 400;

interface Topics {
  /** The work, what is showing or its mistakes have changed. */
  change: undefined;
  /** Other work has been opened in the place of the old. */
  replace: undefined;
  answer: Answer;
  refusal: Mistake[];
}

export class Session implements Listener {
  readonly playback: Playback;
  catalogue!: Catalogue;
  /** The work of a saved copy. */
  builtIn?: Work;
  work = TOUR;
  draftId?: string;
  showing?: Showing;
  table?: Table;
  /** Why the work could not be opened. Whatever was open before goes on playing. */
  refusal?: Mistake[];
  private readonly listeners = new EventTarget();
  private addressTimer = 0;
  private hasWarnedOfStorage = false;

  constructor(module: WebAssembly.Module, screen: Screen, speaker: Speaker) {
    this.playback = new Playback(module, screen, speaker, this);
  }

  on<Topic extends keyof Topics>(topic: Topic, listener: (detail: Topics[Topic]) => void): void {
    this.listeners.addEventListener(topic, (event) => listener((event as CustomEvent).detail));
  }

  /** Puts other work on show. */
  open(work: Work, draftId?: string): void {
    closeAlert();
    this.showing = undefined;
    this.playback.open(work);
    this.replace(work, draftId);
  }

  /** Starts the same work again with other options or files. */
  reopen(change: Partial<Work>): void {
    this.work = { ...this.settledWork, ...change };
    this.playback.open(this.work);
    this.store();
  }

  /** The work, with the demo that the tour has come to in the place of the tour. */
  get settledWork(): Work {
    const isAtDemo = this.work.kind === "tour" && this.showing?.kind === "source";
    return isAtDemo ? { ...this.work, kind: "source", name: this.showing?.name ?? "" } : this.work;
  }

  /** The work's files, or the text of a built-in demo or lesson under the name that a copy gets. */
  get files(): ReadonlyMap<string, Bytes> {
    const { kind, name, files } = this.settledWork;
    const rows = kind === "lesson" ? this.catalogue.lessons : this.catalogue.demos;
    const builtIn = rows.find((row) => row.name === name.toLowerCase());
    if (files.has(name) || !builtIn) return files;
    return new Map([
      [`${builtIn.name}.${kind === "lesson" ? "lesson" : "dl"}`, encode(builtIn.text)],
    ]);
  }

  get mistakes(): Mistake[] {
    return this.refusal ?? this.showing?.mistakes ?? [];
  }

  /** The hash that opens `work`. A saved copy's own work needs only its page. */
  async link(work: Work): Promise<string | undefined> {
    const { files, name, options } = this.builtIn ?? {};
    const isBuiltIn = work.files === files && work.name === name && work.options === options;
    return isBuiltIn ? `#page=${work.page}` : writeLink(work);
  }

  edit(name: string, text: string): void {
    const isOwn = this.work.files.has(this.work.name);
    const files = new Map(this.files).set(name, encode(text));
    this.draftId ??= newDraftId();
    if (isOwn) {
      this.work = { ...this.work, files };
      this.playback.update(this.work);
      this.store();
    } else {
      this.reopen({ name, files });
    }
  }

  opened(mistakes: Mistake[] | undefined): void {
    if (this.refusal && !mistakes) closeAlert();
    this.refusal = mistakes;
    if (mistakes) this.emit("refusal", mistakes);
    this.emit("change");
  }

  heard(answer: Answer): void {
    if (answer.table !== undefined) this.table = answer.table ?? undefined;
    if (answer.showing) {
      const before = this.showing;
      this.showing = answer.showing;
      const hasMoved =
        before && (before.name !== this.showing.name || before.kind !== this.showing.kind);
      this.follow(this.showing, hasMoved === true);
    }
    if (answer.showing || answer.table !== undefined) this.emit("change");
    this.emit("answer", answer);
  }

  /** The player's own keys and menu turn pages, and open other demos and lessons. */
  private follow({ kind, name, page }: Showing, hasMoved: boolean): void {
    const isTouring = this.work.kind === "tour" && kind === "source";
    const isOwn = this.work.files.has(name);
    if (isTouring || kind === "trace" || this.refusal) return;
    if (hasMoved && !isOwn) {
      const options = kind === this.work.kind ? this.work.options : "";
      const work = { ...TOUR, kind, name, page, options };
      this.playback.update(work);
      this.replace(work, undefined);
    } else if (kind === "lesson" && page !== this.work.page) {
      this.work = { ...this.work, page };
      this.playback.update(this.work);
      this.store();
    }
  }

  private replace(work: Work, draftId: string | undefined): void {
    this.work = work;
    this.draftId = draftId;
    this.refusal = undefined;
    this.emit("replace");
    this.store();
  }

  private store(): void {
    const isKept = this.draftId !== undefined && keepDraft(this.draftId, this.work);
    const draft = isKept ? this.draftId : undefined;
    setLatestDraft(edition, draft);
    if (history.state?.draft !== draft) setAddress({ draft }, location.hash);
    clearTimeout(this.addressTimer);
    const { work } = this;
    const before = location.hash;
    const writeAddress = async () => {
      const hash = await this.link(work);
      // The user may have followed another link meanwhile.
      if (work !== this.work || location.hash !== before) return;
      setAddress({ draft }, hash ?? "");
      if (hash || isKept || !this.draftId || this.hasWarnedOfStorage) return;
      this.hasWarnedOfStorage = true;
      alertUser("This work is too large for the browser to keep. Save it before you leave.");
    };
    this.addressTimer = window.setTimeout(writeAddress, ADDRESS_MS);
    this.emit("change");
  }

  private emit<Topic extends keyof Topics>(topic: Topic, detail?: Topics[Topic]): void {
    this.listeners.dispatchEvent(new CustomEvent(topic, { detail }));
  }
}

/** The address of this page, with `hash` in the place of its own. */
export function addressWith(hash: string): string {
  return location.href.replace(/#.*/s, "") + (hash === "#" ? "" : hash);
}

function setAddress(state: { draft?: string }, hash: string): void {
  try {
    history.replaceState(state, "", addressWith(hash));
  } catch {
    // Some frames have an address that cannot be changed.
  }
}
