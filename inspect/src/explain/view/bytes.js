import { byId, counted, element, hex, span } from "./elements.js";
import { Layer } from "./explained.js";
import { List } from "./list.js";

/** @import { Explained, Row } from "./explained.js" */

/** The hex dump of one layer. */
export class BytePane {
  box = byId("bytes", HTMLElement);
  layer = new Layer("", new Uint8Array());
  /** The offset that the keys move. */
  cursor = 0;
  columns = 0;
  #choice = byId("layer", HTMLSelectElement);
  /** @type {Layer[]} */
  #layers = [];

  /** @param {() => void} onDraw */
  constructor(onDraw) {
    this.list = new List(this.box, (line) => this.#line(line), onDraw);
    this.#choice.addEventListener("change", () => this.#showLayer(this.#layers[this.#choice.selectedIndex]));
  }

  /**
   * Takes a file. If it is the last one read anew, the same bytes stay in view.
   * @param {Explained} file
   * @param {boolean} isSameFile
   */
  show({ layers }, isSameFile) {
    this.#layers = layers;
    const options = document.createDocumentFragment();
    for (const { path, bytes } of layers) {
      options.append(new Option(`${path ? `Unpacked: ${path}` : "The file"} (${counted(bytes.length, "byte")})`));
    }
    this.#choice.replaceChildren(options);
    const same = isSameFile ? layers.find(({ path }) => path === this.layer.path) : undefined;
    this.#showLayer(same ?? layers[0], same !== undefined);
  }

  /** @param {number} columns How many bytes a line has. */
  setColumns(columns) {
    if (columns === this.columns) return;
    this.list.first = Math.floor((this.list.first * this.columns) / columns);
    this.columns = columns;
    const numbers = Array.from({ length: columns }, (_, column) => span("column", `+${hex(column, 1)}`));
    byId("byte-headings", HTMLElement).replaceChildren(span("place", "Offset"), ...numbers, span("letters", "Text"));
    this.#showLayer(this.layer, true);
  }

  /** @param {Row} row */
  reveal(row) {
    if (row.role === "computed") return;
    if (row.layer !== this.layer) this.#showLayer(row.layer);
    this.list.reveal(Math.floor(row.from / this.columns), Math.floor(Math.max(row.from, row.to - 1) / this.columns));
  }

  /** @param {number} offset */
  moveCursor(offset) {
    this.cursor = Math.max(0, Math.min(offset, this.layer.bytes.length - 1));
    this.list.reveal(Math.floor(this.cursor / this.columns));
  }

  /** @param {EventTarget | null} target */
  offsetUnder(target) {
    const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
    return offset === undefined ? undefined : Number(offset);
  }

  /**
   * @param {Row[]} lit
   * @param {Row[]} pinned
   */
  paint(lit, pinned) {
    for (const cell of this.list.window.querySelectorAll("[data-offset]")) {
      const offset = Number(this.offsetUnder(cell));
      /** @param {Row} row */
      const hasIt = (row) => row.layer === this.layer && row.from <= offset && offset < row.to;
      cell.classList.toggle("lit", lit.some(hasIt));
      cell.classList.toggle("pinned", pinned.some(hasIt));
      cell.classList.toggle("cursor", offset === this.cursor);
    }
  }

  /** @param {Layer} layer */
  #showLayer(layer, keepsPlace = false) {
    this.layer = layer;
    this.#choice.selectedIndex = this.#layers.indexOf(layer);
    if (!keepsPlace) {
      this.list.first = 0;
      this.cursor = 0;
    }
    this.list.reset(Math.ceil(layer.bytes.length / this.columns));
  }

  /** @param {number} line */
  #line(line) {
    const first = line * this.columns;
    const bytes = Array.from(this.layer.bytes.subarray(first, first + this.columns));
    /** @type {(className: string, text: string, column: number) => HTMLElement} */
    const cell = (className, text, column) => {
      const made = span(className, text);
      made.dataset.offset = String(first + column);
      return made;
    };
    const digits = bytes.map((byte, column) => cell(this.#classOf(first + column), hex(byte, 2), column));
    const letters = bytes.map((byte, column) => cell("", byte >= 32 && byte < 127 ? String.fromCharCode(byte) : "·", column));
    const blanks = Array.from({ length: this.columns - bytes.length }, () => span("byte"));
    return element("div", "", span("place", hex(first, 6)), ...digits, ...blanks, span("letters", ...letters));
  }

  /** @param {number} offset */
  #classOf(offset) {
    const fields = this.layer.fieldsAt(offset);
    if (!fields.length) return "byte";
    const isBad = fields.some(({ remark }) => remark && remark.severity !== "note");
    const { role, isOdd } = fields.find((field) => field.role === "unknown") ?? fields[0];
    return `byte ${role}${isOdd ? " odd" : ""}${isBad ? " bad" : ""}`;
  }
}
