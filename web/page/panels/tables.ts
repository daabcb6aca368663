// The panel in which an algorithm is chosen and given its numbers.

import { byId, element } from "../dom.ts";
import type { Session } from "../session.ts";
import { TOUR } from "../store/work.ts";
import { StepTable } from "./step_table.ts";

const FIRST_ALGORITHM = "bresenham";

export class TablesPanel {
  private readonly chooser = byId("algorithm", "select");
  private readonly numbers = byId("arguments", "input");
  private form = "";

  constructor(private readonly session: Session) {
    new StepTable(session, byId("trace"));
    const names = session.catalogue.algorithms.map(({ name }) => name);
    this.chooser.append(...names.map((value) => element("option", { value }, value)));
    this.chooser.value = FIRST_ALGORITHM;
    this.chooser.onchange = () => this.shown(true);
    this.numbers.oninput = () => this.run();
    session.on("change", () => this.refresh());
  }

  shown(isChosen = false): void {
    if (this.session.work.kind === "trace" && !isChosen) return;
    // Numbers stay while the form does, so that two algorithms can be compared on one problem.
    if (this.algorithm?.form !== this.form) this.numbers.value = this.algorithm?.example ?? "";
    this.run();
  }

  private get algorithm() {
    return this.session.catalogue.algorithms.find(({ name }) => name === this.chooser.value);
  }

  private run(): void {
    const work = {
      ...TOUR,
      kind: "trace" as const,
      name: this.chooser.value,
      options: this.numbers.value,
    };
    if (this.session.work.kind === "trace") this.session.reopen(work);
    else this.session.open(work);
  }

  private refresh(): void {
    const { work, refusal } = this.session;
    if (work.kind !== "trace") return;
    this.chooser.value = work.name.toLowerCase();
    if (this.numbers.value !== work.options) this.numbers.value = work.options;
    this.form = this.algorithm?.form ?? "";
    byId("form").textContent = this.form;
    byId("algorithm-summary").textContent = this.algorithm?.summary ?? "";
    byId("trace-mistake").hidden = !refusal;
    byId("trace-mistake").textContent = refusal?.[0]?.message ?? "";
  }
}
