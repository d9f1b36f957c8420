import { counted, hex, span } from "./elements.js";

/**
 * The JSON of `View` in mod.rs.
 * @typedef {object} ViewJson
 * @property {string} format
 * @property {string | null} error
 * @property {boolean} isCutShort
 * @property {number} rowCount
 * @property {[path: string, size: number][]} layers
 * @property {string[]} names
 * @property {string[]} roles
 * @property {string[]} meanings
 * @property {Remark[]} remarks
 */
/** @typedef {{ row: number, text: string, severity: string, isStop: boolean }} Remark */

const NUMBERS_PER_ROW = 7;
// Longer lists start folded.
const MOST_PARTS_SHOWN = 40;
const BYTES_IN_PREVIEW = 16;

/** The file's own bytes, or those that a field unpacks to. */
export class Layer {
  /** @type {Row[]} The rows that have no parts in this layer. */
  leaves = [];

  /**
   * @param {string} path
   * @param {Uint8Array} bytes
   */
  constructor(path, bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  /** Fields may overlap, so each notes how far it and those before it reach. */
  index() {
    this.leaves.sort((a, b) => a.start - b.start);
    let reach = 0;
    this.leaves.forEach((leaf, rank) => {
      reach = Math.max(reach, leaf.to);
      leaf.reach = reach;
      leaf.isOdd = rank % 2 === 1;
    });
  }

  /**
   * The innermost fields that have a bit of a byte.
   * @param {number} offset
   */
  fieldsAt(offset) {
    const { leaves } = this;
    let low = 0;
    let high = leaves.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (leaves[middle].from <= offset) low = middle + 1;
      else high = middle;
    }
    const found = [];
    for (let rank = low - 1; rank >= 0 && leaves[rank].reach > offset; rank--) {
      if (leaves[rank].to > offset) found.unshift(leaves[rank]);
    }
    return found;
  }
}

/** A field, an item, or bytes that no field has. `start` and `width` count bits, `from` and `to` bytes. */
export class Row {
  parts = 0;
  /** The index of the first row that is not a part of it. */
  after = 0;
  reach = 0;
  isOdd = false;
  isOpen = false;
  /** @type {Remark | undefined} */
  remark;
  #path = "";

  /**
   * @param {Explained} file
   * @param {Uint32Array} numbers
   * @param {Row[]} trail The latest row of each depth.
   */
  constructor({ json, layers, rows }, numbers, trail) {
    const first = rows.length * NUMBERS_PER_ROW;
    /** @type {number} */
    this.index = rows.length;
    this.depth = numbers[first];
    /** @type {Layer} */
    this.layer = layers[numbers[first + 1]];
    this.start = numbers[first + 2];
    this.width = numbers[first + 3];
    this.name = json.names[numbers[first + 4]];
    this.role = json.roles[numbers[first + 5]];
    this.meaning = json.meanings[numbers[first + 6]];
    /** @type {Row | undefined} */
    this.parent = this.depth ? trail[this.depth - 1] : undefined;
  }

  get from() {
    return Math.floor(this.start / 8);
  }

  get to() {
    return this.width ? Math.ceil((this.start + this.width) / 8) : this.from;
  }

  /** What it adds to its parent's path. */
  get step() {
    return this.parent && !this.name.startsWith("[") ? `.${this.name}` : this.name;
  }

  /** @returns {string} */
  get path() {
    return (this.#path ||= (this.parent?.path ?? "") + this.step);
  }

  get place() {
    if (this.role === "computed") return "";
    const bit = this.start % 8;
    return `${this.layer.path ? ">" : ""}0x${hex(this.from, 2)}${bit ? `.${bit}` : ""}`;
  }

  get size() {
    return this.width % 8 ? counted(this.width, "bit") : counted(this.width / 8, "byte");
  }

  /** Its meaning or its first bytes, and its remark. */
  valueElements() {
    const value = span(this.meaning && !this.parts ? "" : "preview", this.meaning || this.#preview());
    return this.remark ? [value, " ", span(`remark ${this.remark.severity}`, this.remark.text)] : [value];
  }

  #preview() {
    const end = Math.min(this.to, this.from + BYTES_IN_PREVIEW);
    const digits = Array.from(this.layer.bytes.subarray(this.from, end), (byte) => hex(byte, 2));
    return digits.join(" ") + (end < this.to ? " …" : "");
  }
}

/** A file's rows, each followed by those of its parts, and the layers that they lie in. */
export class Explained {
  /** @type {Layer[]} */
  layers = [];
  /** @type {Row[]} */
  rows = [];

  /**
   * @param {ViewJson} json
   * @param {Uint8Array} data
   */
  constructor(json, data) {
    this.json = json;
    const numbers = new Uint32Array(data.buffer, data.byteOffset, json.rowCount * NUMBERS_PER_ROW);
    let offset = numbers.byteLength;
    for (const [path, size] of json.layers) {
      this.layers.push(new Layer(path, data.subarray(offset, offset + size)));
      offset += size;
    }
    this.#readRows(numbers);
    for (const remark of json.remarks) this.rows[remark.row].remark = remark;
    this.problems = json.remarks.map((remark) => this.rows[remark.row]);
  }

  /** @param {Uint32Array} numbers */
  #readRows(numbers) {
    /** @type {Row[]} */
    const trail = [];
    while (this.rows.length < this.json.rowCount) {
      const row = new Row(this, numbers, trail);
      this.rows.push(row);
      trail[row.depth] = row;
      if (row.parent) row.parent.parts++;
      for (let depth = 0; depth <= row.depth; depth++) trail[depth].after = this.rows.length;
    }
    for (const row of this.rows) {
      const firstPart = row.parts ? this.rows[row.index + 1] : undefined;
      row.isOpen = row.depth === 0 && !(row.parts > MOST_PARTS_SHOWN && firstPart?.name.startsWith("["));
      if (row.width && firstPart?.layer !== row.layer) row.layer.leaves.push(row);
    }
    for (const layer of this.layers) layer.index();
  }

  /** @param {string} path */
  find(path) {
    let rest = path;
    let index = 0;
    let end = this.rows.length;
    while (index < end) {
      const row = this.rows[index];
      const { step } = row;
      if (rest === step) return row;
      const isWithin = rest.startsWith(step) && ".[".includes(rest[step.length]);
      if (isWithin) {
        rest = rest.slice(step.length);
        end = row.after;
      }
      index = isWithin ? index + 1 : row.after;
    }
    return undefined;
  }

  /**
   * The row that stands for one of an earlier reading: by its path, or if it was renamed, by its place.
   * @param {Row} earlier
   */
  successorOf(earlier) {
    const samePlace = this.rows.at(earlier.index);
    return this.find(earlier.path) ?? (samePlace?.start === earlier.start ? samePlace : undefined);
  }
}
