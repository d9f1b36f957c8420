import { BytePane } from "./bytes.js";
import { byId, element, span } from "./elements.js";
import { FieldPane } from "./fields.js";

/** @import { Explained, Row } from "./explained.js" */

const HINT = "Point at a field to light its bytes, or at a byte to light its fields. A click or the arrow keys pick one.";
const CUT_SHORT = "It has far more fields than bytes, so only the first are shown.";
/** In a narrower view, a line has 8 bytes and not 16. */
const WIDE_PIXELS = 1100;

/** Fields beside bytes, each lighting the other. It works on the elements of view.html. */
export class View {
  /** @type {Row[]} The rows that were clicked, or reached by keys. */
  pinned = [];
  /** Called when the user has pinned other rows. */
  onPick = () => {};
  /** Called on Enter and on a double click. */
  onActivate = () => {};
  /** @type {Row[]} The rows under the pointer. */
  #lit = [];
  /** @type {Row[] | undefined} Those that the footer describes. */
  #described;
  /** @type {Explained | undefined} */
  #file;
  #fields = new FieldPane(() => this.#paint(), () => this.#fields.reveal(this.pinned, []));
  #bytes = new BytePane(() => this.#paint());

  constructor() {
    const root = byId("view", HTMLElement);
    const fit = () => {
      const columns = root.clientWidth < WIDE_PIXELS ? 8 : 16;
      root.style.setProperty("--columns", String(columns));
      this.#bytes.setColumns(columns);
    };
    fit();
    // Fitting resizes the lists, which an observer may not do to others in the same frame.
    new ResizeObserver(() => root.clientWidth && requestAnimationFrame(fit)).observe(root);
    this.#listenToFields();
    this.#listenToBytes();
  }

  /**
   * Shows a file. If it is the last one read anew, the view keeps its place.
   * @param {Explained} file
   * @param {string[]} changed The paths of fields to mark.
   */
  show(file, isSameFile = false, changed = []) {
    this.#file = file;
    this.#lit = [];
    this.pinned = isSameFile ? this.pinned.flatMap((row) => file.successorOf(row) ?? []) : [];
    this.#fields.changed = new Set(changed);
    this.#fields.show(file, isSameFile);
    this.#bytes.show(file, isSameFile);
    const { error, isCutShort } = file.json;
    const notice = byId("error", HTMLElement);
    notice.hidden = !error && !isCutShort;
    notice.textContent = error ? `Reading stopped: ${error}` : CUT_SHORT;
    const stop = file.problems.findLast(({ remark }) => remark?.isStop);
    if (stop && !isSameFile) this.#goTo(stop);
  }

  /**
   * Pins the field at a path, as a click would, and brings it into view.
   * @param {string} path
   */
  pick(path) {
    const row = this.#file?.find(path);
    if (!row) return;
    this.#fields.endSearch();
    this.#goTo(row);
  }

  focus() {
    this.#fields.box.focus();
  }

  #listenToFields() {
    const fields = this.#fields;
    const { box } = fields;
    box.addEventListener("mousemove", ({ target }) => this.#light(fields.rowsUnder(target), ([row]) => this.#bytes.reveal(row)));
    box.addEventListener("mouseleave", () => this.#light([]));
    box.addEventListener("click", ({ target, detail: clicks }) => {
      const row = fields.rowsUnder(target).at(0);
      const isOnName = target instanceof Element && target.closest(".name");
      const folds = row?.parts && isOnName;
      if (folds) fields.fold(row, !fields.isOpen(row));
      if (row) this.#select(row);
      else this.#pin([]);
      if (clicks === 2 && !folds) this.onActivate();
    });
    box.addEventListener("keydown", (event) => act(event, this.#fieldKeys()));
  }

  /** @returns {Record<string, () => void>} */
  #fieldKeys() {
    const fields = this.#fields;
    const row = this.pinned.at(0);
    const line = row ? fields.shown.indexOf(row) : -1;
    /** @param {number} wanted */
    const goToLine = (wanted) => this.#select(fields.shown.at(Math.max(0, Math.min(wanted, fields.shown.length - 1))));
    return {
      ArrowDown: () => goToLine(line + 1),
      ArrowUp: () => goToLine(line - 1),
      PageDown: () => goToLine(line + fields.list.room),
      PageUp: () => goToLine(line - fields.list.room),
      Home: () => goToLine(0),
      End: () => goToLine(Infinity),
      ArrowRight: () => row?.parts && fields.fold(row, true),
      ArrowLeft: () => (row && fields.isOpen(row) ? fields.fold(row, false) : this.#select(row?.parent)),
      Enter: () => this.onActivate(),
      Escape: () => this.#pin([]),
    };
  }

  #listenToBytes() {
    const bytes = this.#bytes;
    const { box } = bytes;
    box.addEventListener("mousemove", ({ target }) => {
      const offset = bytes.offsetUnder(target);
      this.#light(offset === undefined ? [] : bytes.layer.fieldsAt(offset), (rows) => this.#fields.reveal(rows, this.pinned));
    });
    box.addEventListener("mouseleave", () => this.#light([]));
    box.addEventListener("click", ({ target }) => {
      const offset = bytes.offsetUnder(target);
      if (offset === undefined) this.#pin([]);
      else this.#selectByte(offset);
    });
    box.addEventListener("keydown", (event) => act(event, this.#byteKeys()));
    const input = byId("offset", HTMLInputElement);
    input.addEventListener("input", () => {
      const text = input.value.trim();
      const offset = /^(0x)?[0-9a-f]+$/i.test(text) ? parseInt(text, 16) : NaN;
      const isInside = offset < bytes.layer.bytes.length;
      input.ariaInvalid = String(text !== "" && !isInside);
      if (isInside) this.#selectByte(offset);
    });
  }

  /** @returns {Record<string, () => void>} */
  #byteKeys() {
    const { cursor, columns, list } = this.#bytes;
    return {
      ArrowRight: () => this.#selectByte(cursor + 1),
      ArrowLeft: () => this.#selectByte(cursor - 1),
      ArrowDown: () => this.#selectByte(cursor + columns),
      ArrowUp: () => this.#selectByte(cursor - columns),
      PageDown: () => this.#selectByte(cursor + columns * list.room),
      PageUp: () => this.#selectByte(cursor - columns * list.room),
      Home: () => this.#selectByte(0),
      End: () => this.#selectByte(Infinity),
      Enter: () => this.onActivate(),
      Escape: () => this.#pin([]),
    };
  }

  /**
   * Lights rows, and has `reveal` bring their other side into view.
   * @param {Row[]} rows
   * @param {(rows: Row[]) => void} [reveal]
   */
  #light(rows, reveal) {
    if (areSame(rows, this.#lit)) return;
    this.#lit = rows;
    if (rows.length) reveal?.(rows);
    this.#paint();
  }

  /** @param {Row[]} rows */
  #pin(rows) {
    this.#lit = [];
    this.pinned = rows;
    this.#paint();
    this.onPick();
  }

  /** @param {Row} row */
  #goTo(row) {
    this.#fields.reveal([row], []);
    this.#select(row);
  }

  /** @param {Row | undefined} row */
  #select(row) {
    if (!row) return;
    const line = this.#fields.shown.indexOf(row);
    if (line >= 0) this.#fields.list.reveal(line);
    this.#bytes.reveal(row);
    this.#bytes.cursor = row.from;
    this.#pin([row]);
  }

  /** @param {number} offset */
  #selectByte(offset) {
    this.#bytes.moveCursor(offset);
    const rows = this.#bytes.layer.fieldsAt(this.#bytes.cursor);
    this.#fields.reveal(rows, []);
    this.#pin(rows);
  }

  /** Marks what is lit and pinned, without replacing the elements under the pointer. */
  #paint() {
    this.#fields.paint(this.#lit, this.pinned);
    this.#bytes.paint(this.#lit, this.pinned);
    const rows = this.#lit.length ? this.#lit : this.pinned;
    // A screen reader reads out each change to the footer.
    if (this.#described && areSame(rows, this.#described)) return;
    this.#described = rows;
    byId("detail", HTMLElement).replaceChildren(...(rows.length ? rows.map(detailLine) : [span("hint", HINT)]));
  }
}

/** @type {(some: Row[], others: Row[]) => boolean} */
const areSame = (some, others) => some.length === others.length && some.every((row, index) => row === others[index]);

/** @param {Row} row */
function detailLine(row) {
  const facts = row.role === "computed" ? [row.role] : [row.place, row.size, row.role];
  return element("div", "", element("b", "", row.path), span("place", facts.join(", ")), ...row.valueElements());
}

/**
 * @param {KeyboardEvent} event
 * @param {Record<string, () => void>} actions
 */
function act(event, actions) {
  if (event.altKey || event.metaKey || !Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
}
