const BYTES_PER_LINE = 16;
// Longer lists start folded.
const MOST_PARTS_SHOWN = 40;
const HINT = "Point at a field to light its bytes, or at a byte to light its fields. A click keeps them marked.";

const byId = (id) => document.getElementById(id);
const span = (className, ...content) => element("span", className, ...content);
const hex = (number, digits) => number.toString(16).padStart(digits, "0");
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// The file

const page = JSON.parse(byId("data").textContent);
const layers = page.layers.map(([path, base64]) => ({ path, bytes: decode(base64), leaves: [] }));
const rows = readRows();
const problems = rows.filter((row) => row.remark);

function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function readRows() {
  const trail = [];
  const rows = page.rows.map(([depth, name, layer, start, width, role, meaning, remark], index) => {
    const parent = trail[depth - 1];
    const row = { index, parent, depth, name, layer: layers[layer], start, width, role, meaning, remark, parts: 0 };
    row.from = Math.floor(start / 8);
    row.to = width ? Math.ceil((start + width) / 8) : row.from;
    trail[depth] = row;
    if (parent) parent.parts++;
    for (let above = row; above; above = above.parent) above.after = index + 1;
    return row;
  });
  for (const row of rows) {
    const firstPart = row.parts ? rows[row.index + 1] : undefined;
    row.isOpen = row.depth === 0 && !(row.parts > MOST_PARTS_SHOWN && firstPart.name.startsWith("["));
    if (row.width && firstPart?.layer !== row.layer) row.layer.leaves.push(row);
  }
  layers.forEach(indexLeaves);
  return rows;
}

/** Fields may overlap, so each notes how far it and those before it reach. */
function indexLeaves({ leaves }) {
  leaves.sort((a, b) => a.start - b.start);
  leaves.forEach((leaf, rank) => {
    leaf.isOdd = rank % 2 === 1;
    leaf.reach = Math.max(leaf.to, leaves[rank - 1]?.reach ?? 0);
  });
}

/** The innermost fields that have a bit of a byte. */
function fieldsAt({ leaves }, offset) {
  let low = 0;
  let high = leaves.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (leaves[middle].from <= offset) low = middle + 1;
    else high = middle;
  }
  const found = [];
  for (let rank = low - 1; leaves[rank]?.reach > offset; rank--) {
    if (leaves[rank].to > offset) found.unshift(leaves[rank]);
  }
  return found;
}

function pathOf(row) {
  if (!row.parent) return row.name;
  return (row.path ??= pathOf(row.parent) + (row.name.startsWith("[") ? "" : ".") + row.name);
}

function placeOf({ role, layer, from, start }) {
  if (role === "computed") return "";
  return `${layer.path ? ">" : ""}0x${hex(from, 2)}${start % 8 ? `.${start % 8}` : ""}`;
}

const sizeOf = ({ width }) => (width % 8 ? counted(width, "bit") : counted(width / 8, "byte"));

function valueOf(row) {
  const bytes = row.layer.bytes.subarray(row.from, Math.min(row.to, row.from + BYTES_PER_LINE));
  const preview = Array.from(bytes, (byte) => hex(byte, 2)).join(" ") + (row.to - row.from > bytes.length ? " …" : "");
  const value = span(row.meaning && !row.parts ? "" : "preview", row.meaning || preview);
  return row.remark ? [value, " ", span(`remark ${row.remark[1]}`, row.remark[0])] : [value];
}

// What is shown

let layer = layers[0];
let shown = [];
/** The rows that a search found, which are shown in place of the tree. */
let found;
/** The rows under the pointer, those that were clicked, and those that are open only to show one of either. */
let lit = [];
let pinned = [];
let unfolded = new Set();

const fieldList = new List(byId("fields"), (line) => fieldLine(shown[line]), paint);
const byteList = new List(byId("bytes"), byteLine, paint);
const isOpen = (row) => row.isOpen || unfolded.has(row);

function fieldLine(row) {
  const canFold = row.parts > 0 && !found;
  const mark = canFold ? span("mark fold", isOpen(row) ? "▾" : "▸") : span("mark", "■");
  const name = span("name", mark, found ? pathOf(row) : row.name);
  name.style.paddingLeft = `${found ? 0 : row.depth * 2}ch`;
  const size = span("size", row.width % 8 ? sizeOf(row) : row.width / 8 || "");
  const line = element("div", `field ${row.role}`, span("place", placeOf(row)), size, name, span("value", ...valueOf(row)));
  line.dataset.path = pathOf(row);
  return Object.assign(line, { row });
}

function byteLine(line) {
  const first = line * BYTES_PER_LINE;
  const bytes = Array.from(layer.bytes.subarray(first, first + BYTES_PER_LINE));
  const cell = (className, text, column) => {
    const made = span(className, text);
    made.dataset.offset = first + column;
    return made;
  };
  const digits = bytes.map((byte, column) => cell(byteClass(first + column), hex(byte, 2), column));
  const letters = bytes.map((byte, column) => cell("", byte >= 32 && byte < 127 ? String.fromCharCode(byte) : "·", column));
  const blanks = Array.from({ length: BYTES_PER_LINE - bytes.length }, () => span("byte"));
  return element("div", "", span("place", hex(first, 6)), ...digits, ...blanks, span("letters", ...letters));
}

function byteClass(offset) {
  const fields = fieldsAt(layer, offset);
  if (!fields.length) return "byte";
  const isBad = fields.some(({ remark }) => remark && remark[1] !== "note");
  const { role, isOdd } = fields.find(({ role }) => role === "unknown") ?? fields[0];
  return `byte ${role}${isOdd ? " odd" : ""}${isBad ? " bad" : ""}`;
}

/** Marks what is lit and pinned, without replacing the elements under the pointer. */
function paint() {
  for (const [className, marked] of Object.entries({ lit, pinned })) {
    for (const line of fieldList.window.children) line.classList.toggle(className, marked.includes(line.row));
    for (const cell of byteList.window.querySelectorAll("[data-offset]")) {
      const offset = Number(cell.dataset.offset);
      cell.classList.toggle(className, marked.some((row) => row.layer === layer && row.from <= offset && offset < row.to));
    }
  }
  const described = lit.length ? lit : pinned;
  byId("detail").replaceChildren(...(described.length ? described.map(detailLine) : [span("place", HINT)]));
}

function detailLine(row) {
  const facts = row.role === "computed" ? [row.role] : [placeOf(row), sizeOf(row), row.role];
  return element("div", "", element("b", "", pathOf(row)), span("place", facts.join(", ")), ...valueOf(row));
}

function listFields() {
  shown = found ?? [];
  for (let row = rows[0]; row && !found; row = rows[isOpen(row) ? row.index + 1 : row.after]) shown.push(row);
  fieldList.reset(shown.length);
}

function showLayer(wanted) {
  layer = wanted;
  byId("layer").selectedIndex = layers.indexOf(layer);
  byteList.first = 0;
  byteList.reset(Math.ceil(layer.bytes.length / BYTES_PER_LINE));
}

function revealBytes(row) {
  if (row.role === "computed") return;
  if (row.layer !== layer) showLayer(row.layer);
  byteList.reveal(Math.floor(row.from / BYTES_PER_LINE), Math.floor(Math.max(row.from, row.to - 1) / BYTES_PER_LINE));
}

function revealFields(fields) {
  if (!fields.length) return;
  unfolded = new Set();
  for (const field of [...fields, ...pinned]) {
    for (let above = field.parent; above; above = above.parent) unfolded.add(above);
  }
  listFields();
  const lines = fields.map((field) => shown.indexOf(field)).filter((line) => line >= 0);
  if (lines.length) fieldList.reveal(Math.min(...lines), Math.max(...lines));
}

// What the user does

/** Lights rows, and has `reveal` bring their other side into view. */
function light(rows, reveal) {
  if (rows.length === lit.length && rows.every((row, index) => row === lit[index])) return;
  lit = rows;
  if (rows.length) reveal(rows);
  paint();
}

function pin(rows) {
  pinned = rows;
  paint();
}

function fold(row, isOpen) {
  row.isOpen = isOpen;
  unfolded.delete(row);
  listFields();
}

function select(row) {
  if (!row) return;
  [lit, pinned] = [[], [row]];
  fieldList.reveal(shown.indexOf(row));
  revealBytes(row);
  paint();
}

function search() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const among = byId("problems").ariaPressed === "true" ? problems : rows;
  const fits = (row) => words.every((word) => pathOf(row).includes(word) || row.meaning.toLowerCase().includes(word));
  found = words.length || among === problems ? among.filter(fits) : undefined;
  fieldList.first = 0;
  listFields();
  if (!found) revealFields(pinned);
}

function goToOffset() {
  const text = byId("offset").value.trim();
  const offset = /^(0x)?[0-9a-f]+$/i.test(text) ? parseInt(text, 16) : NaN;
  const isInside = offset < layer.bytes.length;
  byId("offset").ariaInvalid = text !== "" && !isInside;
  if (!isInside) return;
  byteList.reveal(Math.floor(offset / BYTES_PER_LINE));
  pin(fieldsAt(layer, offset));
  revealFields(pinned);
}

const rowsUnder = ({ target }) => [target.closest(".field")?.row].filter(Boolean);
const fieldsUnder = ({ target }) => (target.dataset.offset ? fieldsAt(layer, Number(target.dataset.offset)) : []);

byId("fields").onmousemove = (event) => light(rowsUnder(event), ([row]) => revealBytes(row));
byId("bytes").onmousemove = (event) => light(fieldsUnder(event), revealFields);
byId("fields").onmouseleave = byId("bytes").onmouseleave = () => light([]);
byId("bytes").onclick = (event) => pin(fieldsUnder(event));
byId("fields").onclick = (event) => {
  const [row] = rowsUnder(event);
  if (row?.parts && event.target.closest(".name")) fold(row, !isOpen(row));
  pin(row ? [row] : []);
};
byId("fields").onkeydown = (event) => {
  const [row] = pinned;
  const action = {
    ArrowDown: () => select(shown[shown.indexOf(row) + 1]),
    ArrowUp: () => select(shown[shown.indexOf(row) - 1]),
    ArrowRight: () => row?.parts && fold(row, true),
    ArrowLeft: () => (row?.parts && isOpen(row) ? fold(row, false) : select(row?.parent)),
    Escape: () => pin([]),
  }[event.key];
  if (action) event.preventDefault();
  action?.();
};
byId("search").oninput = search;
byId("offset").oninput = goToOffset;
byId("layer").onchange = ({ target }) => showLayer(layers[target.selectedIndex]);
byId("problems").onclick = ({ target }) => {
  target.ariaPressed = target.ariaPressed !== "true";
  search();
};

document.title = byId("name").textContent = byId("name").title = page.name;
byId("about").textContent = `${page.format}, ${counted(layer.bytes.length, "byte")}`;
Object.assign(byId("error"), { hidden: !page.error, textContent: `Reading stopped: ${page.error}` });
Object.assign(byId("problems"), { hidden: !problems.length, textContent: counted(problems.length, "finding") });
for (const { path, bytes } of layers) {
  byId("layer").append(new Option(`${path ? `Unpacked: ${path}` : "The file"} (${counted(bytes.length, "byte")})`));
}
showLayer(layer);
listFields();
if (page.error) {
  const stop = problems.findLast(({ remark }) => remark[0].includes("reading stopped here"));
  revealFields(stop ? [stop] : []);
  select(stop);
}
