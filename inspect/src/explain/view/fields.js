import { byId, counted, element, span } from "./elements.js";
import { List } from "./list.js";

/** @import { Explained, Row } from "./explained.js" */

/** The tree of fields, or those of them that a search has found. */
export class FieldPane {
  box = byId("fields", HTMLElement);
  /** @type {Row[]} A row for each line. */
  shown = [];
  /** @type {Set<string>} The paths of the fields that are marked as changed. */
  changed = new Set();
  #search = byId("search", HTMLInputElement);
  #problems = byId("problems", HTMLButtonElement);
  /** @type {Explained | undefined} */
  #file;
  /** @type {Row[] | undefined} What a search found, which is shown in place of the tree. */
  #found;
  /** @type {Map<string, boolean>} Whether the user left a field open, by its path. */
  #folds = new Map();
  /** @type {Set<Row>} The rows that are open only to show one within them. */
  #unfolded = new Set();

  /**
   * @param {() => void} onDraw
   * @param {() => void} onSearchEnd
   */
  constructor(onDraw, onSearchEnd) {
    this.list = new List(this.box, (line) => this.#line(this.shown[line]), onDraw);
    const search = () => {
      this.list.first = 0;
      this.#filter();
      if (!this.#found) onSearchEnd();
    };
    this.#search.addEventListener("input", search);
    this.#problems.addEventListener("click", () => {
      this.#problems.ariaPressed = String(this.#problems.ariaPressed !== "true");
      search();
    });
  }

  /**
   * Takes a file. If it is the last one read anew, what was open stays open.
   * @param {Explained} file
   * @param {boolean} isSameFile
   */
  show(file, isSameFile) {
    if (!isSameFile) {
      this.#folds.clear();
      this.#unfolded.clear();
      this.list.first = 0;
    }
    for (const [path, isOpen] of this.#folds) {
      const row = file.find(path);
      if (row) row.isOpen = isOpen;
    }
    this.#unfolded = new Set([...this.#unfolded].flatMap((row) => file.successorOf(row) ?? []));
    this.#file = file;
    this.#problems.hidden = !file.problems.length;
    this.#problems.textContent = counted(file.problems.length, "finding");
    if (!isSameFile || this.#problems.hidden) this.#problems.ariaPressed = "false";
    this.#filter();
  }

  endSearch() {
    this.#search.value = "";
    this.#problems.ariaPressed = "false";
    this.#filter();
  }

  /** @param {Row} row */
  isOpen(row) {
    return !this.#found && row.parts > 0 && (row.isOpen || this.#unfolded.has(row));
  }

  /**
   * @param {Row} row
   * @param {boolean} isOpen
   */
  fold(row, isOpen) {
    row.isOpen = isOpen;
    this.#folds.set(row.path, isOpen);
    this.#unfolded.delete(row);
    this.#listRows();
  }

  /**
   * Brings `rows` into view, and leaves the way to `kept` open too.
   * @param {Row[]} rows
   * @param {Row[]} kept
   */
  reveal(rows, kept) {
    if (!rows.length) return;
    this.#unfolded = new Set();
    for (const row of [...rows, ...kept]) {
      for (let above = row.parent; above; above = above.parent) this.#unfolded.add(above);
    }
    this.#listRows();
    const lines = rows.map((row) => this.shown.indexOf(row)).filter((line) => line >= 0);
    if (lines.length) this.list.reveal(Math.min(...lines), Math.max(...lines));
  }

  /** @param {EventTarget | null} target */
  rowsUnder(target) {
    const line = target instanceof Element ? target.closest(".field") : null;
    return line ? [this.shown[this.list.first + [...this.list.window.children].indexOf(line)]] : [];
  }

  /**
   * @param {Row[]} lit
   * @param {Row[]} pinned
   */
  paint(lit, pinned) {
    this.box.removeAttribute("aria-activedescendant");
    [...this.list.window.children].forEach((line, index) => {
      const row = this.shown[this.list.first + index];
      line.classList.toggle("lit", lit.includes(row));
      line.classList.toggle("pinned", pinned.includes(row));
      line.ariaSelected = String(pinned.includes(row));
      if (row === pinned[0]) this.box.setAttribute("aria-activedescendant", line.id);
    });
  }

  #filter() {
    const words = this.#search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const onlyProblems = this.#problems.ariaPressed === "true";
    const among = (onlyProblems ? this.#file?.problems : this.#file?.rows) ?? [];
    /** @param {Row} row */
    const fits = (row) => words.every((word) => row.path.includes(word) || row.meaning.toLowerCase().includes(word));
    this.#found = words.length || onlyProblems ? among.filter(fits) : undefined;
    byId("nothing-found", HTMLElement).hidden = this.#found?.length !== 0;
    this.#listRows();
  }

  #listRows() {
    this.shown = this.#found ?? [];
    const rows = this.#found ? [] : (this.#file?.rows ?? []);
    for (let row = rows.at(0); row; row = rows.at(this.isOpen(row) ? row.index + 1 : row.after)) this.shown.push(row);
    this.list.reset(this.shown.length);
  }

  /** @param {Row} row */
  #line(row) {
    const canFold = row.parts > 0 && !this.#found;
    const mark = canFold ? span("mark fold", this.isOpen(row) ? "▾" : "▸") : span("mark", "■");
    mark.ariaHidden = "true";
    const depth = this.#found ? 0 : row.depth;
    const name = span("name", mark, this.#found ? row.path : row.name);
    name.style.setProperty("--depth", String(depth));
    const size = span("size", row.width % 8 ? row.size : String(row.width / 8 || ""));
    const line = element("div", `field ${row.role}`, span("place", row.place), size, name, span("value", ...row.valueElements()));
    line.classList.toggle("changed", this.changed.has(row.path));
    line.id = `row-${row.index}`;
    line.dataset.path = row.path;
    line.role = "treeitem";
    line.ariaLevel = String(depth + 1);
    line.ariaExpanded = canFold ? String(this.isOpen(row)) : null;
    return line;
  }
}
