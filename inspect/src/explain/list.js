const LINE_HEIGHT = 22;
// Browsers cap an element's height, so a longer list scrolls by more than a line for each line's height.
const TALLEST = 8_000_000;

function element(tag, className, ...content) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

/** A scrolling list of any length, of which only the lines in view exist. */
class List {
  constructor(box, makeLine, onDraw) {
    Object.assign(this, { box, makeLine, onDraw, count: 0, first: 0 });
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

  /** Takes a new number of lines, and draws them. */
  reset(count) {
    this.count = count;
    this.window.style.height = `${this.box.clientHeight}px`;
    this.track.style.height = `${this.box.clientHeight + this.lastFirst * this.pixelsPerLine}px`;
    this.scrollTo(this.first);
  }

  /** Brings the lines from `first` to `last` into view, or as many of them as fit. */
  reveal(first, last = first) {
    const end = this.first + this.room;
    const fits = last - first < this.room;
    if (fits ? first >= this.first && last < end : first < end && last >= this.first) return;
    this.scrollTo(first - Math.floor(Math.max(0, this.room - (last - first + 1)) / 3));
  }

  scrollTo(first) {
    this.first = Math.max(0, Math.min(first, this.lastFirst));
    this.box.scrollTop = this.first * this.pixelsPerLine;
    this.settledAt = this.box.scrollTop;
    this.draw();
  }

  follow() {
    if (this.box.scrollTop === this.settledAt) return;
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

