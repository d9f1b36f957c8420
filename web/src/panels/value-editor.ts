// The form under the view: the picked field's value, and what its spec says of it.

import type { Row } from "../../../inspect/src/explain/view/explained.js";
import { button, byId, causeOf, element, fileName, message } from "../dom.ts";
import type { Definition } from "../engine/protocol.ts";
import { Latest } from "../latest.ts";
import type { OpenFile } from "../open-file.ts";
import type { SpecPane } from "../specs/pane.ts";
import type { Workspace } from "../workspace.ts";

/** A record or a list with more parts is not offered as one line of JSON. */
const MOST_PARTS = 100;

/** A field's definition takes a compilation of its own, which is not to hold up the next key in the spec. */
const PAUSE_IN_TYPING_MS = 400;

const NOT_SET: Partial<Record<string, string>> = {
  derived: "It follows from other fields, and is worked out when they change",
  computed: "It is computed from other fields",
  constant: "It is the same in every file",
};

/** Bytes that no field has, such as `(unclaimed)`, have no path. */
const isInSpec = (row: Row) => !row.name.startsWith("(");

function obstacleTo(row: Row | undefined): string | undefined {
  if (!row) return "Pick a field to change it";
  if (!isInSpec(row)) return "The spec has no field for these bytes";
  return NOT_SET[row.role] ?? (row.after - row.index > MOST_PARTS ? "Pick one of its parts to change it" : undefined);
}

export class ValueEditor {
  readonly #workspace: Workspace;
  readonly #specPane: SpecPane;
  readonly #leave: () => void;
  readonly #form = byId("value-form", HTMLFormElement);
  readonly #input = byId("value", HTMLInputElement);
  readonly #submit = byId("set", HTMLButtonElement);
  readonly #names = byId("names", HTMLElement);
  readonly #about = byId("about-field", HTMLElement);
  readonly #problem = byId("value-problem", HTMLElement);
  readonly #asking = new Latest(this.#about);
  #file: OpenFile | undefined;
  #row: Row | undefined;
  /** Whether the input holds something of the user's, which no reply may overwrite. */
  #isTouched = false;

  constructor(workspace: Workspace, specPane: SpecPane, leave: () => void) {
    this.#workspace = workspace;
    this.#specPane = specPane;
    this.#leave = leave;
    this.#form.addEventListener("input", () => (this.#isTouched = true));
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#set();
    });
    this.#form.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** Takes the field that the user has picked, and shows its line in the spec. */
  pick(file: OpenFile | undefined, row: Row | undefined): void {
    this.#take(file, row, true);
  }

  /** Takes the same field of a file that was read anew. */
  refresh(file: OpenFile, row: Row | undefined): void {
    this.#take(file, row, false);
  }

  focus(): void {
    this.#input.focus();
    this.#input.select();
  }

  #take(file: OpenFile | undefined, row: Row | undefined, showsLine: boolean): void {
    if (file !== this.#file || row?.path !== this.#row?.path) this.#clear();
    this.#file = file;
    this.#row = row;
    const obstacle = obstacleTo(row);
    this.#block(obstacle);
    this.#asking.run([{}], async (signal) => {
      if (!file || !row || !isInSpec(row)) return;
      if (!showsLine && this.#specPane.hasFocus) await new Promise((resolve) => setTimeout(resolve, PAUSE_IN_TYPING_MS));
      const reply = await this.#workspace.ask("field", { path: row.path, withValue: !obstacle }, [file.now], signal);
      const { definition } = reply;
      this.#about.replaceChildren(...(definition ? this.#describe(definition, file, row) : []));
      if (reply.obstacle) this.#block(reply.obstacle);
      if (reply.text !== undefined && !this.#isTouched) this.#fill(reply.text, definition);
      // The user may have gone on to type there.
      if (showsLine && definition && !this.#specPane.hasFocus) this.#specPane.goTo(definition.path, definition.line);
    });
  }

  #clear(): void {
    this.#isTouched = false;
    this.#input.value = "";
    for (const part of [this.#names, this.#about, this.#problem]) part.replaceChildren();
  }

  #block(obstacle: string | undefined): void {
    this.#input.disabled = obstacle !== undefined;
    this.#submit.disabled = obstacle !== undefined;
    this.#input.placeholder = obstacle ?? "";
    this.#input.title = obstacle ?? "";
    if (obstacle) this.#input.value = "";
  }

  #fill(text: string, definition: Definition | null): void {
    // A record or a list comes as JSON on several lines.
    this.#input.value = this.#row?.parts || definition?.isFlags ? text.replace(/\n */g, " ") : text;
    if (document.activeElement === this.#input) this.#input.select();
    const names = this.#row?.parts ? [] : (definition?.names ?? []);
    const offer = definition?.isFlags ? flagBoxes : nameChoice;
    this.#names.replaceChildren(...(names.length ? offer(names, this.#input) : []));
  }

  #describe({ path, line, doc, hasView }: Definition, file: OpenFile, row: Row): (HTMLElement | string)[] {
    const place = button(`${fileName(path)}:${line}`, () => this.#specPane.enterAt(path, line), "link");
    const isInside = file.inside.includes(row.path);
    const look = button(isInside ? "Show as bytes" : "Look inside", () => {
      file.inside = isInside ? file.inside.filter((other) => other !== row.path) : [...file.inside, row.path];
      this.#workspace.changed();
      this.#leave();
    }, "link");
    return [place, " ", hasView ? look : "", " ", doc ?? ""];
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && event.target instanceof HTMLSelectElement) {
      event.preventDefault();
      this.#form.requestSubmit();
    } else if (event.key === "Escape") {
      this.#clear();
      this.#take(this.#file, this.#row, false);
      this.#leave();
    }
  }

  async #set(): Promise<void> {
    const file = this.#file;
    const path = this.#row?.path;
    const text = this.#input.value;
    if (!file || !path || !this.#isTouched) return;
    const isStillHere = () => file === this.#file && path === this.#row?.path && text === this.#input.value;
    this.#problem.replaceChildren();
    this.#form.ariaBusy = "true";
    try {
      await this.#workspace.set(file, path, text);
      if (isStillHere()) this.#isTouched = false;
      if (isStillHere() && this.#form.contains(document.activeElement)) this.#leave();
    } catch (error) {
      this.#problem.replaceChildren(message("error", causeOf(error)));
    }
    this.#form.ariaBusy = null;
  }
}

/** An enum's names. Choosing one puts it into the input. */
function nameChoice(names: Definition["names"], input: HTMLInputElement): HTMLElement[] {
  const options = names.map(({ id, label, number }) => new Option(`${label} (${number})`, id));
  const select = element("select", "", ...options);
  select.ariaLabel = "Names for the value";
  select.value = input.value;
  select.addEventListener("input", () => (input.value = select.value));
  return [select];
}

/** A flag set's names. The input has those that are set as a list, in which bits with no name stay. */
function flagBoxes(names: Definition["names"], input: HTMLInputElement): HTMLElement[] {
  const listed = () => Array.from(input.value.matchAll(/\w+/g), ([word]) => word);
  return names.map(({ id, label }) => {
    const box = Object.assign(element("input", ""), { type: "checkbox", checked: listed().includes(id) });
    box.addEventListener("input", () => {
      const others = listed().filter((word) => word !== id);
      input.value = JSON.stringify(box.checked ? [...others, id] : others);
    });
    return element("label", "", box, label);
  });
}
