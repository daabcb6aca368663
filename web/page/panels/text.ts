// The panel that holds a lesson's words and table as real text.

import { byId } from "../dom.ts";
import type { Session } from "../session.ts";

export class TextPanel {
  private html = "";

  constructor(private readonly session: Session) {
    byId("previous-page").onclick = () => session.playback.send({ type: "page", isForward: false });
    byId("next-page").onclick = () => session.playback.send({ type: "page", isForward: true });
    session.on("change", () => this.refresh());
  }

  shown(): void {}

  private refresh(): void {
    const { html = "", page = 1, pages = 1 } = this.session.showing ?? {};
    byId("page-number").textContent = `page ${page} of ${pages}`;
    if (html === this.html) return;
    this.html = html;
    // The one place where markup comes in. The module has escaped all that a user wrote.
    byId("words").innerHTML = html;
    for (const link of byId("words").querySelectorAll("a")) {
      link.target = "_blank";
      link.rel = "noopener noreferrer";
    }
  }
}
