// Which panel is shown, and whether the spec editor is beside it.

import { byId } from "./dom.ts";
import { keep, recall } from "./storage.ts";

/** As in style.css: up to this width, the editor takes the panel's place. */
const NARROW = matchMedia("(max-width: 899px)");

export type PanelName = "summary" | "fields" | "table" | "survey" | "all";

/** One that is out of sight drops its work. */
export interface Panel {
  update(): void;
  stop(): void;
}

export class Tabs {
  selected: PanelName = "summary";
  isEditorShown = !NARROW.matches && recall("editor") !== "hidden";
  readonly #tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  readonly #toggle = byId("show-editor", HTMLButtonElement);
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    for (const tab of this.#tabs) {
      tab.addEventListener("click", () => this.select(tab.dataset.panel as PanelName));
      tab.addEventListener("keydown", (event) => this.#moveByKeys(tab, event));
    }
    this.#toggle.addEventListener("click", () => {
      this.showEditor(!this.isEditorShown);
      if (!NARROW.matches) keep("editor", this.isEditorShown ? "shown" : "hidden");
    });
    this.#draw();
  }

  select(name: PanelName): void {
    this.selected = name;
    this.showEditor(this.isEditorShown && !NARROW.matches);
  }

  showEditor(isShown = true): void {
    this.isEditorShown = isShown;
    this.#draw();
    this.#onChange();
  }

  #draw(): void {
    for (const tab of this.#tabs) {
      const isSelected = tab.dataset.panel === this.selected;
      tab.ariaSelected = String(isSelected);
      tab.tabIndex = isSelected ? 0 : -1;
      byId(`${tab.dataset.panel}-panel`, HTMLElement).hidden = !isSelected;
    }
    this.#toggle.ariaPressed = String(this.isEditorShown);
    byId("spec-pane", HTMLElement).hidden = !this.isEditorShown;
  }

  #moveByKeys(tab: HTMLElement, event: KeyboardEvent): void {
    const place = this.#tabs.indexOf(tab);
    const places: Partial<Record<string, number>> = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 };
    const wanted = places[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = this.#tabs.at(wanted % this.#tabs.length);
    next?.focus();
    next?.click();
  }
}
