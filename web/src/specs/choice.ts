import { element, fileName, setOptions } from "../dom.ts";
import type { Library } from "./library.ts";

/** A select that says which spec is open. */
export class SpecChoice {
  readonly #select: HTMLSelectElement;
  readonly #library: Library;

  constructor(select: HTMLSelectElement, library: Library) {
    this.#select = select;
    this.#library = library;
    select.addEventListener("change", () => library.open(select.value));
  }

  update(): void {
    const library = this.#library;
    const own = [...library.own.keys()].toSorted().map((path) => new Option(path, path));
    const isListed = (path: string) => path === library.openPath || library.inForce(path) === path;
    const builtIn = library.builtIn.filter(({ path }) => isListed(path)).map(({ path }) => new Option(fileName(path), path));
    const groups = [group("Yours", own), group("Built in", builtIn)];
    setOptions(this.#select, groups.filter((it) => it.children.length), library.openPath);
  }
}

function group(label: string, options: HTMLOptionElement[]): HTMLElement {
  return Object.assign(element("optgroup", "", ...options), { label });
}
