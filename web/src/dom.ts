// Making elements. Whatever comes from a file or a spec goes in as text.

import { byId, element } from "../../inspect/src/explain/view/elements.js";
import type { Finding, Table } from "./engine/protocol.ts";

export { byId, counted, element, fromBase64, span } from "../../inspect/src/explain/view/elements.js";

export function button(text: string, onClick: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, text);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** Replaces a select's options only if they differ, so that it stays open while the page is updated. */
export function setOptions(select: HTMLSelectElement, options: HTMLElement[], value: string): void {
  const holder = document.createElement("select");
  for (const option of options) holder.append(option);
  if (holder.innerHTML !== select.innerHTML) select.replaceChildren(...holder.children);
  select.value = value;
}

/** A table whose first row is its headings. As on the command line, a column that is empty below those is left out. */
export function table([headings = [], ...rows]: Table, label: string): HTMLElement {
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  const head = element("tr", "", ...columns.map((column) => element("th", "", headings[column].toLowerCase())));
  const body = element("tbody", "");
  for (const row of rows) body.append(element("tr", "", ...columns.map((column) => element("td", "", row[column]))));
  const box = element("div", "table", element("table", "", element("thead", "", head), body));
  // It may scroll sideways, so keys have to reach it.
  Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: label });
  return box;
}

export function message(severity: Finding["severity"], ...content: (Node | string)[]): HTMLElement {
  return element("p", `message ${severity}`, element("b", "", severity), " ", ...content);
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says something at the top of the page, until it is dismissed. */
export function notify(severity: Finding["severity"], text: string): void {
  const notices = byId("notices", HTMLElement);
  if (notices.textContent.includes(text)) return;
  const notice = message(severity, text);
  notice.append(button("Dismiss", () => notice.remove(), "link"));
  notices.append(notice);
}

export function download(name: string, content: BlobPart): void {
  const link = element("a", "");
  link.download = name;
  // With any other type, a browser may add an extension.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The last part of a path. */
export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The same without its extension. */
export function stem(path: string): string {
  return fileName(path).replace(/\.[^.]*$/, "");
}
