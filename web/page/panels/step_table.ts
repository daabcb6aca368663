// A trace as a real table, which follows the diagram's step and can be copied.

import { button, element } from "../dom.ts";
import type { Table } from "../engine/protocol.ts";
import { alertUser, copyText } from "../notices.ts";
import type { Session } from "../session.ts";

export class StepTable {
  private table?: Table;
  private rows: HTMLElement[] = [];
  private scroller = element("div", {});
  private readonly position = element("span", { className: "quiet", role: "status" });
  private readonly back = button("← Step", () => this.step(-1));
  private readonly forward = button("Step →", () => this.step(1));
  private readonly layout = element("select", { ariaLabel: "Layout" });

  constructor(
    private readonly session: Session,
    private readonly parent: HTMLElement,
  ) {
    this.layout.append(
      ...session.catalogue.layouts.map((value) => element("option", { value }, `as ${value}`)),
    );
    session.on("change", () => {
      const table = session.table;
      if (table !== this.table) this.build(table);
      this.markStep();
    });
  }

  private build(table: Table | undefined): void {
    this.table = table;
    this.rows = [];
    this.parent.replaceChildren();
    if (!table) return;
    const cell = (tag: "th" | "td", text: string, column: number) =>
      element(tag, { className: table.columns[column]?.isNumeric ? "number" : "" }, text);
    const heads = table.columns.map(({ name }, column) => cell("th", name, column));
    this.rows = table.rows.map((row) =>
      element("tr", {}, ...row.map((text, column) => cell("td", text, column))),
    );
    const grid = element(
      "table",
      { ariaLabel: table.title },
      element("thead", {}, element("tr", {}, ...heads)),
      element("tbody", {}, ...this.rows),
    );
    this.scroller = element("div", { className: "scrolls", tabIndex: 0 }, grid);
    const isCut = table.rowCount > table.rows.length;
    const cut = `These are the first ${table.rows.length} of ${table.rowCount} rows. A copy has them all.`;
    const lines = (texts: string[]) =>
      element("div", { className: "quiet" }, ...texts.map((text) => element("p", {}, text)));
    const copy = button("Copy the table", () => void this.copy().catch(alertUser));
    this.parent.append(
      element("div", { className: "row" }, this.back, this.position, this.forward),
      lines([table.title, ...table.notes]),
      this.scroller,
      lines(isCut ? [cut, ...table.conclusion] : table.conclusion),
      element("div", { className: "row" }, copy, this.layout),
    );
  }

  private markStep(): void {
    const step = this.session.showing?.step;
    if (!step || !this.table) return;
    const [first, end] = step.rows;
    const ends = { 0: "given", [step.last]: "result" };
    this.position.textContent = ends[step.number] ?? `step ${step.number} of ${step.last - 1}`;
    for (const [index, row] of this.rows.entries()) {
      row.setAttribute("aria-current", `${first <= index && index < end}`);
    }
    const row = this.rows[first];
    if (row) this.scroller.scrollTop = row.offsetTop - this.scroller.clientHeight / 2;
  }

  private step(way: 1 | -1): void {
    this.session.playback.send({ type: "step", isForward: way > 0 });
  }

  private async copy(): Promise<void> {
    const { bytes } = await this.session.playback.ask({ call: "table", layout: this.layout.value });
    await copyText(new TextDecoder().decode(bytes), "The table");
  }
}
