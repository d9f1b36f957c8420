// The spec editor, with its buttons and its diagnostics.

import { button, byId, causeOf, counted, download, element, fileName, message, notify } from "../dom.ts";
import type { Diagnostic } from "../engine/protocol.ts";
import type { OpenFile } from "../open-file.ts";
import type { Tabs } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";
import { SpecChoice } from "./choice.ts";
import { Editor } from "./editor.ts";
import type { Library } from "./library.ts";

/** More are only marked in the editor. */
const MOST_DIAGNOSTICS = 100;

const blankSpec = (id: string) => `meta:
  id: ${id}
  endian: be
seq:
  - { id: first_byte, type: u1, doc: Describe the fields in their order. }
`;

export class SpecPane {
  readonly #workspace: Workspace;
  readonly #library: Library;
  readonly #tabs: Tabs;
  readonly #editor: Editor;
  readonly #choice: SpecChoice;
  #listed: Diagnostic[] | undefined;
  #followed: OpenFile | undefined;
  #wasShown = false;

  constructor(workspace: Workspace, tabs: Tabs) {
    const { library } = workspace;
    this.#workspace = workspace;
    this.#library = library;
    this.#tabs = tabs;
    this.#choice = new SpecChoice(byId("spec", HTMLSelectElement), library);
    this.#editor = new Editor(byId("editor", HTMLElement), (text) => {
      this.#editor.path = library.editPath;
      library.edit(text);
    });
    onClick("new-spec", () => {
      const id = library.freeName("my_format");
      this.#start(id, blankSpec(id));
    });
    onClick("download-spec", () => download(fileName(library.openPath), library.textOf(library.openPath)));
    onClick("remove-spec", () => this.#remove());
    onClick("from-wiki", () => byId("wiki-dialog", HTMLDialogElement).showModal());
    onClick("wiki-cancel", () => byId("wiki-dialog", HTMLDialogElement).close());
    byId("wiki-page", HTMLElement).addEventListener("input", () => byId("wiki-problem", HTMLElement).replaceChildren());
    byId("wiki-form", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#draft();
    });
  }

  get hasFocus(): boolean {
    return byId("editor", HTMLElement).contains(document.activeElement);
  }

  update(): void {
    const library = this.#library;
    this.#followFile();
    this.#choice.update();
    this.#editor.show(library.openPath, library.textOf(library.openPath), library.diagnostics);
    if (this.#tabs.isEditorShown && !this.#wasShown) this.#editor.revealCursor();
    this.#wasShown = this.#tabs.isEditorShown;
    const remove = byId("remove-spec", HTMLButtonElement);
    remove.hidden = !library.own.has(library.openPath);
    remove.textContent = library.originalOf(library.openPath) ? "Revert" : "Remove";
    // Beside the editor, it would shift the fields at each half-typed line.
    byId("stale", HTMLElement).hidden = !library.isBroken || this.#tabs.isEditorShown;
    byId("spec-state", HTMLElement).textContent = this.#state();
    this.#listDiagnostics();
  }

  /** Puts the cursor at a place, whether or not the editor is in sight. */
  goTo(path: string, line: number, column = 1): void {
    this.#library.open(path);
    this.#editor.goTo(line, column);
  }

  /** The same, for the user to go on there. */
  enterAt(path: string, line: number, column = 1): void {
    this.#tabs.showEditor();
    this.goTo(path, line, column);
    this.#editor.focus();
  }

  /** Opens the spec of a file that has come into view, unless one of the user's is open. */
  #followFile(): void {
    const { report } = this.#workspace;
    const library = this.#library;
    if (!report || report.file === this.#followed) return;
    this.#followed = report.file;
    if (typeof report.found === "string" || library.own.has(library.openPath)) return;
    library.openPath = library.pathOf(report.found.format.id) ?? library.openPath;
  }

  #state(): string {
    const { own, openPath, isBroken } = this.#library;
    if (isBroken) return "Until this is mended, files are read with the specs as they last compiled.";
    return own.has(openPath) ? "It compiles. The browser keeps it across a reload." : "It is built in. Type to make a copy of your own.";
  }

  #listDiagnostics(): void {
    const { diagnostics } = this.#library;
    if (diagnostics === this.#listed) return;
    this.#listed = diagnostics;
    const entry = ({ severity, message: text, help, path, line, column }: Diagnostic) => {
      const place = button(`${fileName(path)}:${line}`, () => this.enterAt(path, line, column), "link");
      return message(severity, place, " ", text, " ", help ? element("span", "help", help) : "");
    };
    byId("diagnostics", HTMLElement).replaceChildren(...diagnostics.slice(0, MOST_DIAGNOSTICS).map(entry));
    // The list may have grown over the line that is being typed.
    this.#editor.keepCursorInView();
  }

  /** Opens a new spec, and reads the files with it. */
  #start(name: string, text: string): void {
    const path = `${name}.yaml`;
    this.#library.create({ path, text });
    this.#workspace.readAsPath = path;
    this.#tabs.select("fields");
    this.enterAt(path, 1);
  }

  async #draft(): Promise<void> {
    const page = byId("wiki-page", HTMLTextAreaElement);
    const problem = byId("wiki-problem", HTMLElement);
    const name = this.#library.freeName(byId("wiki-name", HTMLInputElement).value);
    try {
      const { text, mistakes } = await this.#workspace.engine.ask("draft", { name, page: page.value }, { isUrgent: true });
      page.value = "";
      problem.replaceChildren();
      byId("wiki-dialog", HTMLDialogElement).close();
      this.#start(name, text);
      if (mistakes.length) notify("warning", [`the pasted page has ${counted(mistakes.length, "mistake")}:`, ...mistakes].join("\n"));
    } catch (error) {
      problem.replaceChildren(message("error", causeOf(error)));
    }
  }

  #remove(): void {
    const { openPath } = this.#library;
    const question = this.#library.originalOf(openPath) ? `Discard your changes to ${openPath}?` : `Remove ${openPath} from the page?`;
    if (!confirm(question)) return;
    this.#followed = undefined;
    this.#library.remove(openPath);
    byId("spec", HTMLSelectElement).focus();
  }
}

function onClick(id: string, action: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}
