// What `info` and `verify` say of the current file, above its picture.

import { button, byId, element, message, table } from "../dom.ts";
import type { Finding, Report } from "../engine/protocol.ts";
import { verdictOf } from "../file-bar.ts";
import type { Panel } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";
import { Plot } from "./plot.ts";

export const NO_FILE = "Drop or open a file: a ghost, a replay, a save, or whatever you have a spec for.";

/** Why a file cannot be read at all, and what to do about it. */
export function unreadable(cause: string): HTMLElement[] {
  const start = button("start a spec for it", () => byId("new-spec", HTMLButtonElement).click(), "link");
  return [message("error", cause), element("p", "", "You can choose a format under “Read as”, or ", start, ".")];
}

export class SummaryPanel implements Panel {
  readonly #workspace: Workspace;
  readonly #showField: (path: string) => void;
  readonly #plot: Plot;
  #shown: Report | string | undefined;

  constructor(workspace: Workspace, showField: (path: string) => void) {
    this.#workspace = workspace;
    this.#showField = showField;
    this.#plot = new Plot(workspace);
  }

  update(): void {
    const { current, report } = this.#workspace;
    this.#plot.update();
    const found = current ? (report?.file === current ? report.found : undefined) : NO_FILE;
    if (found === this.#shown) return;
    this.#shown = found;
    byId("report", HTMLElement).replaceChildren(...this.#content(found));
  }

  stop(): void {
    this.#plot.stop();
  }

  #content(found: Report | string | undefined): HTMLElement[] {
    if (found === undefined) return [];
    if (found === NO_FILE) return [element("p", "", NO_FILE)];
    if (typeof found === "string") return unreadable(found);
    const { format, info, findings } = found;
    const facts = info.facts.map(([subject, value]) => element("div", "", element("dt", "", subject), element("dd", "", value)));
    return [
      element("h2", "", format.title, " ", verdictOf(findings)),
      ...this.#findings(findings),
      ...(info.remark ? [message("note", info.remark)] : []),
      element("dl", "facts", ...facts),
      ...info.lists.map((list) => table(list, `A table of ${list[0].join(", ")}`)),
    ];
  }

  /** Notes are folded, as `verify` only shows them on request. */
  #findings(findings: Finding[]): HTMLElement[] {
    const entry = ({ severity, text, path }: Finding) => {
      const link = path ? button("Show", () => this.#showField(path), "link") : "";
      return message(severity, element("span", "text", text), " ", link);
    };
    const notes = findings.filter(({ severity }) => severity === "note");
    const folded = element("details", "", element("summary", "", `Notes (${notes.length})`), ...notes.map(entry));
    const others = findings.filter((finding) => !notes.includes(finding));
    return [...others.map(entry), ...(notes.length ? [folded] : [])];
  }
}
