// What `info` and `verify` say of several files.

import { button, byId, counted, element, message, table } from "../dom.ts";
import type { Finding } from "../engine/protocol.ts";
import { verdictOf } from "../file-bar.ts";
import { Latest } from "../latest.ts";
import type { OpenFile } from "../open-file.ts";
import type { Panel } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";
import { NO_FILE } from "./summary.ts";

/** A file's summary has the rest. */
const MOST_FINDINGS = 3;

export class AllFilesPanel implements Panel {
  readonly #workspace: Workspace;
  readonly #showSummary: () => void;
  readonly #result = byId("overview", HTMLElement);
  readonly #asking = new Latest(this.#result);

  constructor(workspace: Workspace, showSummary: () => void) {
    this.#workspace = workspace;
    this.#showSummary = showSummary;
  }

  update(): void {
    const { files, circumstances } = this.#workspace;
    const versions = files.map(({ now }) => now);
    this.#asking.run([...circumstances, ...versions], async (signal) => {
      if (!files.length) return this.#result.replaceChildren(element("p", "", NO_FILE));
      const { leaderboard, findings } = await this.#workspace.ask("overview", {}, versions, signal);
      const valid = findings.filter((ofFile) => ofFile.every(({ severity }) => severity !== "error"));
      this.#result.replaceChildren(
        element("h2", "", `${valid.length} of ${counted(files.length, "file")} valid`),
        element("ul", "doubtful", ...files.flatMap((file, index) => this.#entry(file, findings[index]))),
        leaderboard.length ? table(leaderboard, "The files by track and time") : "",
      );
    });
  }

  stop(): void {
    this.#asking.stop();
  }

  /** Only a file with an error or a warning gets one. */
  #entry(file: OpenFile, findings: Finding[]): HTMLElement[] {
    const serious = findings.filter(({ severity }) => severity !== "note");
    if (!serious.length) return [];
    const open = () => {
      this.#workspace.current = file;
      this.#showSummary();
    };
    const messages = serious.slice(0, MOST_FINDINGS).map(({ severity, text }) => message(severity, text));
    return [element("li", "", button(file.name, open, "link"), " ", verdictOf(findings), ...messages)];
  }
}
