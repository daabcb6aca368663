// Starts the page: compiles the module, joins the parts, and opens what the address asks for.

import { offerOpening, offerSaving, offerSound, saveExport } from "./actions.ts";
import { byId } from "./dom.ts";
import { listenToKeys, listenToPointers } from "./engine/input.ts";
import { compileModule } from "./engine/module.ts";
import type { PlayerEvent, PlayerRequest } from "./engine/protocol.ts";
import { Screen } from "./engine/screen.ts";
import { Speaker } from "./engine/speaker.ts";
import { Stats, type Summary } from "./engine/stats.ts";
import { alertUser, say } from "./notices.ts";
import { Panels } from "./panels/panels.ts";
import { Session } from "./session.ts";
import { builtInWork, edition } from "./store/copy.ts";
import { findDraft, latestDraft } from "./store/drafts.ts";
import { readLink } from "./store/link.ts";
import { TOUR } from "./store/work.ts";

declare global {
  interface Window {
    beamrace: { ready: Promise<void>; stats(): Summary };
  }
}

async function start(): Promise<void> {
  const module = await compileModule();
  const screen = new Screen();
  const speaker = new Speaker();
  const session = new Session(module, screen, speaker);
  const firstFrame = new Promise<void>((resolve) => {
    screen.onFrame = resolve;
  });
  window.beamrace.stats = () => screen.takeStats();
  const { catalogue } = await session.playback.ask({ call: "catalogue" });
  if (catalogue) session.catalogue = catalogue;
  byId("status").replaceChildren();

  let damage: unknown;
  try {
    session.builtIn = builtInWork();
  } catch (cause) {
    damage = cause;
  }
  const panels = new Panels(session);
  connect(session, screen, panels);
  offerOpening(session, panels);
  offerSaving(session);
  offerSound(session, speaker);

  const follow = async () => {
    await openAddress(session);
    panels.suitWork();
  };
  addEventListener("hashchange", follow);
  await follow();
  if (damage) alertUser(damage);
  await firstFrame;
}

/** Opens the draft that a reload interrupted, or what the link names, or else the usual work. */
async function openAddress(session: Session): Promise<void> {
  const usual = session.builtIn ?? TOUR;
  const draft =
    findDraft(history.state?.draft) ?? (location.hash ? undefined : latestDraft(edition));
  if (draft) return session.open(draft.work, draft.id);
  try {
    const link = await readLink(location.hash);
    const work = link.work ?? usual;
    session.open({ ...work, options: link.options ?? work.options, page: link.page ?? work.page });
    if (link.unknown.length > 0)
      alertUser(`“${link.unknown.join("”, “")}” in this link means nothing here.`);
  } catch (cause) {
    session.open(usual);
    alertUser(cause);
  }
}

/** Passes events to the player, and does what it asks. */
function connect(session: Session, screen: Screen, panels: Panels): void {
  const send = (event: PlayerEvent) => session.playback.send(event);
  screen.onResize = () => screen.measurements.forEach(send);
  listenToKeys(screen, send, () => session.work.kind === "lesson" && panels.current !== "program");
  listenToPointers(screen, send);
  document.addEventListener("fullscreenchange", () => {
    send({ type: "fullScreen", isOn: document.fullscreenElement !== null });
  });
  session.on("answer", ({ requests = [] }) => {
    for (const request of requests) obey(session, request).catch(alertUser);
  });
  session.on("change", () => {
    const title = session.showing?.title;
    document.title = title ? `${title} – beamrace` : "beamrace";
  });
  session.on("refusal", ([first]) => {
    // These two panels show the mistake beside its cause.
    if (panels.current !== "program" && panels.current !== "tables") alertUser(first?.summary);
  });
}

async function obey(session: Session, request: PlayerRequest): Promise<void> {
  if (request.type === "screenshot") await saveExport(session, "png");
  if (request.type !== "fullScreen" || request.isOn === (document.fullscreenElement !== null))
    return;
  try {
    await (request.isOn ? byId("stage").requestFullscreen() : document.exitFullscreen());
  } catch {
    say("The browser does not allow full screen here.");
    session.playback.send({ type: "fullScreen", isOn: !request.isOn });
  }
}

window.beamrace = { ready: start(), stats: () => new Stats().summary() };
window.beamrace.ready.catch(alertUser);
