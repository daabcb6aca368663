// The header's actions: opening files, saving, copying a link, and the choice of sound.

import { byId, choice } from "./dom.ts";
import type { Speaker } from "./engine/speaker.ts";
import { alertUser, copyText, say } from "./notices.ts";
import type { Panels } from "./panels/panels.ts";
import { addressWith, type Session } from "./session.ts";
import { pageWith } from "./store/copy.ts";
import {
  baseName,
  completed,
  download,
  droppedFiles,
  type Picked,
  readFiles,
  workOf,
} from "./store/files.ts";

export function offerOpening(session: Session, panels: Panels): void {
  const open = async (picked: Picked) => {
    if (picked.length === 0) return;
    const files = await readFiles(picked, session.catalogue.fileBytes);
    const whole = completed(session.work, files);
    session.open(whole ?? workOf(files), whole && session.draftId);
    panels.suitWork();
  };
  const picker = byId("picker", "input");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    open([...(picker.files ?? [])].map((file) => [file.name, file])).catch(alertUser);
    picker.value = "";
  };
  // These come before the editor's own, which would paste a dropped file into the text.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") droppedFiles(event.dataTransfer).then(open).catch(alertUser);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}

export function offerSaving(session: Session): void {
  const dialog = byId("save-dialog", "dialog");
  const row = (name: string, detail: string, save: () => unknown) =>
    choice(name, detail, () => {
      dialog.close();
      Promise.resolve().then(save).catch(alertUser);
    });
  byId("save").onclick = () => {
    const work = session.settledWork;
    const exports = session.showing?.hasPicture ? session.catalogue.exports : [];
    const hasLesson = session.showing?.kind === "lesson" && session.showing.name !== "";
    const handouts = hasLesson ? [{ extension: "pdf", summary: "the lesson, as a handout" }] : [];
    const copy = "one HTML file that opens with this work built in, to hand out";
    byId("save-choices").replaceChildren(
      row("A copy of this page", copy, () => download(`${stem(session)}.html`, pageWith(work))),
      ...[...session.files].map(([name, bytes]) =>
        row(name, "the file itself", () => download(name, bytes)),
      ),
      row("PNG", "what is on the screen", () => saveExport(session, "png")),
      ...[...handouts, ...exports].map((it) =>
        row(it.extension.toUpperCase(), it.summary, () => saveExport(session, it.extension)),
      ),
    );
    dialog.showModal();
  };
  byId("copy-link").onclick = async () => {
    const hash = await session.link(session.settledWork);
    if (hash) await copyText(addressWith(hash), "A link");
    else alertUser("This work is too large for a link. Save a copy of the page instead.");
  };
}

export async function saveExport(session: Session, extension: string): Promise<void> {
  const { bytes } = await session.playback.ask({ call: "export", extension });
  if (bytes) download(`${stem(session)}.${extension}`, bytes);
}

function stem(session: Session): string {
  return baseName(session.settledWork.name).replace(/\.[^.]*$/, "") || "beamrace";
}

export function offerSound(session: Session, speaker: Speaker): void {
  const chooser = byId("sound", "select");
  const follow = () => {
    if (speaker.need(session.showing?.hasSound ?? false)) say("Click to hear the sound.");
  };
  chooser.onchange = () => {
    if (!speaker.isAvailable)
      return alertUser("This browser lacks Web Audio, so it cannot play sound.");
    speaker.isMuted = chooser.value === "off";
    session.playback.setSound(chooser.value);
    follow();
  };
  session.on("change", follow);
}
