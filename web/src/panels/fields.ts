// The view of fields beside bytes, with what the last change did.

import { Explained } from "../../../inspect/src/explain/view/explained.js";
import { View } from "../../../inspect/src/explain/view/view.js";
import { byId, counted, element, message, table } from "../dom.ts";
import { Latest } from "../latest.ts";
import type { OpenFile, Version } from "../open-file.ts";
import type { SpecPane } from "../specs/pane.ts";
import type { Panel } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";
import { NO_FILE, unreadable } from "./summary.ts";
import { ValueEditor } from "./value-editor.ts";

export class FieldsPanel implements Panel {
  readonly #workspace: Workspace;
  readonly #view = new View();
  readonly #editor: ValueEditor;
  readonly #explaining = new Latest(byId("fields-panel", HTMLElement), (cause) => this.#showInstead(unreadable(cause)));
  #file: OpenFile | undefined;
  #pathToPick: string | undefined;

  constructor(workspace: Workspace, specPane: SpecPane) {
    const view = this.#view;
    this.#workspace = workspace;
    this.#editor = new ValueEditor(workspace, specPane, () => view.focus());
    view.onPick = () => this.#editor.pick(this.#file, view.pinned.at(0));
    view.onActivate = () => this.#editor.focus();
  }

  update(): void {
    const { current, circumstances } = this.#workspace;
    const inputs = [...circumstances, current?.now, current?.inside];
    this.#explaining.run(inputs, async (signal) => {
      // What is still on show is not to be taken for the new file's.
      if (current !== this.#file) this.#showInstead(current ? [] : [element("p", "", NO_FILE)]);
      if (current) await this.#explain(current, signal);
    });
    if (!this.#explaining.isBusy) this.#pickIfAsked();
  }

  stop(): void {
    this.#explaining.stop();
  }

  pickWhenShown(path: string): void {
    this.#pathToPick = path;
  }

  async #explain(file: OpenFile, signal: AbortSignal): Promise<void> {
    const version = file.now;
    const reply = await this.#workspace.ask("explain", { inside: file.inside }, [version], signal);
    const changed = version.change?.differences.slice(1).map(([path]) => path);
    byId("no-fields", HTMLElement).hidden = true;
    byId("with-fields", HTMLElement).hidden = false;
    byId("changes", HTMLElement).replaceChildren(...changesIn(version));
    const isSameFile = file === this.#file;
    this.#file = file;
    this.#view.show(new Explained(reply, reply.bytes), isSameFile, changed);
    this.#editor.refresh(file, this.#view.pinned.at(0));
    this.#pickIfAsked();
  }

  #pickIfAsked(): void {
    const path = this.#pathToPick;
    if (path === undefined) return;
    this.#pathToPick = undefined;
    this.#view.pick(path);
    this.#view.focus();
  }

  #showInstead(content: HTMLElement[]): void {
    this.#file = undefined;
    byId("with-fields", HTMLElement).hidden = true;
    const instead = byId("no-fields", HTMLElement);
    instead.hidden = false;
    instead.replaceChildren(...content);
  }
}

function changesIn({ change }: Version): HTMLElement[] {
  if (!change) return [];
  const { path, count, warnings, differences } = change;
  const [headings, ...rows] = differences;
  const sides: Partial<Record<string, string>> = { A: "Before", B: "After" };
  const extent = count > rows.length ? `, of which these are the first ${rows.length}` : "";
  const details = element(
    "details",
    "",
    element("summary", "", `Setting ${path} changed ${counted(count, "field")}${extent}`),
    ...warnings.map((warning) => message("warning", warning)),
    table([headings.map((heading) => sides[heading] ?? heading), ...rows], "What changed"),
  );
  details.open = true;
  return [details];
}
