// The bar above the panels: which file, as which format, whether it is valid, and undoing and downloading it.

import { byId, causeOf, counted, download, element, fileName, notify, setOptions } from "./dom.ts";
import type { Finding } from "./engine/protocol.ts";
import { Latest } from "./latest.ts";
import type { OpenFile } from "./open-file.ts";
import type { Workspace } from "./workspace.ts";

/** Findings in a word or two, with the class that colours it. */
export function verdictOf(findings: Finding[]): HTMLElement {
  const count = (wanted: Finding["severity"]) => findings.filter(({ severity }) => severity === wanted).length;
  if (count("error")) return element("span", "verdict error", `Failed: ${counted(count("error"), "error")}`);
  if (count("warning")) return element("span", "verdict warning", `Valid, ${counted(count("warning"), "warning")}`);
  return element("span", "verdict valid", "Valid");
}

export class FileBar {
  readonly #workspace: Workspace;
  readonly #file = byId("file", HTMLSelectElement);
  readonly #readAs = byId("read-as", HTMLSelectElement);
  readonly #verdict = byId("verdict", HTMLElement);
  readonly #name = byId("download-name", HTMLElement);
  readonly #reporting = new Latest(this.#verdict);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#file.addEventListener("change", () => {
      workspace.current = workspace.files[this.#file.selectedIndex];
      workspace.changed();
    });
    this.#readAs.addEventListener("change", () => {
      workspace.readAsPath = workspace.library.pathOf(this.#readAs.value);
      workspace.changed();
    });
    this.#onClick("undo", (file) => file.undo());
    this.#onClick("redo", (file) => file.redo());
    this.#onClick("download", (file) => this.#download(file));
    this.#onClick("close", (file) => this.#close(file));
    addEventListener("keydown", undoByKeys);
    addEventListener("beforeunload", (event) => {
      if (workspace.files.some((file) => file.isUnsaved) || workspace.library.isUnsaved) event.preventDefault();
    });
  }

  update(): void {
    const { files, current, circumstances } = this.#workspace;
    const label = (file: OpenFile) => `${file.isUnsaved ? "● " : ""}${file.name}${file.isSample ? " (sample)" : ""}`;
    const options = files.map((file, index) => new Option(label(file), String(index)));
    setOptions(this.#file, options, String(current && files.indexOf(current)));
    byId("undo", HTMLButtonElement).ariaDisabled = String(!current?.canUndo);
    byId("redo", HTMLButtonElement).ariaDisabled = String(!current?.canRedo);
    byId("file-bar", HTMLElement).hidden = !current;
    this.#listFormats();
    // A list of ghosts is checked against the other files.
    const inputs = [...circumstances, current?.now, files];
    if (current) this.#reporting.run(inputs, (signal) => this.#report(current, signal));
    else this.#name.replaceChildren();
  }

  /** Each action waits for a change that is under way. */
  #onClick(id: string, action: (file: OpenFile) => unknown): void {
    byId(id, HTMLButtonElement).addEventListener("click", async () => {
      const file = this.#workspace.current;
      try {
        await file?.inTurn(() => action(file));
      } catch (error) {
        notify("error", causeOf(error));
      }
      this.#workspace.changed();
    });
  }

  #listFormats(): void {
    const { library, report, current, readAs } = this.#workspace;
    const found = report?.file === current && !readAs ? report?.found : undefined;
    const recognised = typeof found === "string" ? "No format reads it" : found && `${found.format.title} (recognised)`;
    const formats = library.formats.toSorted((a, b) => a.title.localeCompare(b.title));
    const options = formats.map(({ id, title }) => new Option(title, id));
    setOptions(this.#readAs, [new Option(recognised ?? "Recognise it", ""), ...options], readAs ?? "");
  }

  async #report(file: OpenFile, signal: AbortSignal): Promise<void> {
    const workspace = this.#workspace;
    if (workspace.report?.file !== file) {
      this.#verdict.replaceChildren();
      this.#name.replaceChildren();
    }
    const found = await this.#find(file, signal).catch(causeOf);
    signal.throwIfAborted();
    workspace.report = { file, found };
    this.#verdict.replaceChildren(typeof found === "string" ? "" : verdictOf(found.findings));
    workspace.changed();
    const { name, obstacle } = await workspace.ask("name", {}, [file.now, file.original], signal);
    const isOther = name && name !== fileName(file.name);
    this.#name.textContent = isOther ? `It downloads as ${name}` : obstacle ? `It keeps its name: ${obstacle}` : "";
    this.#name.title = this.#name.textContent;
  }

  async #find(file: OpenFile, signal: AbortSignal) {
    const workspace = this.#workspace;
    const report = await workspace.ask("report", {}, [file.now], signal);
    if (!report.wantsNeighbours) return report;
    return workspace.ask("report", {}, [file.now, ...workspace.files.map(({ now }) => now)], signal);
  }

  async #download(file: OpenFile): Promise<void> {
    const { name } = await this.#workspace.ask("name", {}, [file.now, file.original]);
    download(name ?? fileName(file.name), file.now.bytes);
    file.markDownloaded();
  }

  #close(file: OpenFile): void {
    if (!file.isUnsaved || confirm(`Close ${file.name}? Its changes have not been downloaded.`)) this.#workspace.close(file);
  }
}

/** Where text is typed, the keys undo that instead. */
function undoByKeys(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.closest("input, textarea, .cm-editor");
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
  event.preventDefault();
  byId(key === "y" || event.shiftKey ? "redo" : "undo", HTMLButtonElement).click();
}
