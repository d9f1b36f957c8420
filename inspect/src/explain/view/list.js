import { element } from "./elements.js";

const LINE_HEIGHT = 22;
// Browsers cap an element's height, so a longer list scrolls by more than a line for each line's height.
const TALLEST = 8_000_000;

/** A scrolling list of any length, of which only the lines in view exist. */
export class List {
  count = 0;
  /** The line at the top. */
  first = 0;
  /** @type {number | undefined} The scroll position that `scrollTo` left, whose event is no news. */
  settledAt;

  /**
   * @param {HTMLElement} box
   * @param {(line: number) => HTMLElement} makeLine
   * @param {() => void} onDraw
   */
  constructor(box, makeLine, onDraw) {
    this.box = box;
    this.makeLine = makeLine;
    this.onDraw = onDraw;
    this.window = element("div", "window");
    this.track = element("div", "", this.window);
    box.append(this.track);
    box.addEventListener("scroll", () => this.follow());
    new ResizeObserver(() => this.reset(this.count)).observe(box);
  }

  get room() {
    return Math.max(1, Math.floor(this.box.clientHeight / LINE_HEIGHT));
  }

  get lastFirst() {
    return Math.max(0, this.count - this.room);
  }

  get pixelsPerLine() {
    return Math.min(LINE_HEIGHT, TALLEST / Math.max(1, this.lastFirst));
  }

  /**
   * Takes a new number of lines, and draws them.
   * @param {number} count
   */
  reset(count) {
    this.count = count;
    this.window.style.height = `${this.box.clientHeight}px`;
    this.track.style.height = `${this.box.clientHeight + this.lastFirst * this.pixelsPerLine}px`;
    this.scrollTo(this.first);
  }

  /**
   * Brings the lines from `first` to `last` into view, or as many of them as fit.
   * @param {number} first
   */
  reveal(first, last = first) {
    const end = this.first + this.room;
    const fits = last - first < this.room;
    if (fits ? first >= this.first && last < end : first < end && last >= this.first) return;
    this.scrollTo(first - Math.floor(Math.max(0, this.room - (last - first + 1)) / 3));
  }

  /** @param {number} first */
  scrollTo(first) {
    this.first = Math.max(0, Math.min(first, this.lastFirst));
    this.box.scrollTop = this.first * this.pixelsPerLine;
    this.settledAt = this.box.scrollTop;
    this.draw();
  }

  follow() {
    // Hiding the box resets its position.
    if (this.box.scrollTop === this.settledAt || !this.box.clientHeight) return;
    this.settledAt = undefined;
    this.first = Math.min(Math.round(this.box.scrollTop / this.pixelsPerLine), this.lastFirst);
    this.draw();
  }

  draw() {
    const length = Math.min(this.room + 1, this.count - this.first);
    this.window.replaceChildren(...Array.from({ length }, (_, line) => this.makeLine(this.first + line)));
    this.onDraw();
  }
}
