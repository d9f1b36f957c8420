// `survey`, over all the files.

import { byId, element, message, table } from "../dom.ts";
import type { SurveyReport } from "../engine/protocol.ts";
import { Latest } from "../latest.ts";
import type { Panel } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";
import { NO_FILE } from "./summary.ts";

export class SurveyPanel implements Panel {
  readonly #workspace: Workspace;
  readonly #result = byId("survey", HTMLElement);
  readonly #surveying = new Latest(this.#result);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    byId("survey-options", HTMLElement).addEventListener("input", () => this.update());
  }

  update(): void {
    const workspace = this.#workspace;
    const files = workspace.files.map(({ now }) => now);
    const fields = byId("survey-fields", HTMLInputElement).value;
    const by = byId("survey-by", HTMLInputElement).value.trim() || null;
    const onlyUnknown = byId("survey-unknown", HTMLInputElement).checked;
    this.#surveying.run([...workspace.circumstances, fields, by, onlyUnknown, ...files], async (signal) => {
      const options = { fields: fields.split(/[\s,]+/).filter(Boolean), by, onlyUnknown };
      const { reports, warnings } = await workspace.ask("survey", options, files, signal);
      const content = [...warnings.map((warning) => message("warning", warning)), ...reports.map(section)];
      this.#result.replaceChildren(...(files.length ? content : [element("p", "", NO_FILE)]));
    });
  }

  stop(): void {
    this.#surveying.stop();
  }
}

/** The remarks come first, as they are what a survey is made for, and a table has hundreds of rows. */
function section({ title, table: rows, footnote, remarks }: SurveyReport): HTMLElement {
  const list = element("ul", "remarks", ...remarks.map((remark) => element("li", "", remark)));
  const folded = element("details", "", element("summary", "", `Remarks (${remarks.length})`), list);
  folded.open = remarks.length <= 10;
  return element(
    "section",
    "",
    element("h2", "", title),
    remarks.length ? folded : "",
    rows.length ? table(rows, title) : "",
    footnote ? element("p", "footnote", footnote) : "",
  );
}
