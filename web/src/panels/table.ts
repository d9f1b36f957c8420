// The open spec's tables, as `docs` writes them.

import { byId, download, element, fileName, message } from "../dom.ts";
import { Latest } from "../latest.ts";
import { SpecChoice } from "../specs/choice.ts";
import type { Panel } from "../tabs.ts";
import type { Workspace } from "../workspace.ts";

/** How the compiler links to a spec's page, and to a place on it. */
const LINK = /^(?:(\w+)(?:-spec)?\.html)?(?:#(.*))?$/;
/** Fits the tables, which are made to be a page of their own, into a panel. */
const STYLE = `
  h1 { margin: 0.4em 0; font-size: 1.4em; }
  :is(p, td) a { text-decoration: underline; }
  .legend { margin: 6px 0 0; padding: 0; }
  .legend li { display: inline-block; margin-right: 0.8rem; }
`;

export class TablePanel implements Panel {
  readonly #workspace: Workspace;
  readonly #choice: SpecChoice;
  /** Keeps the tables' style and the page's apart. */
  readonly #tables = byId("tables", HTMLElement).attachShadow({ mode: "open" });
  readonly #status = byId("table-status", HTMLElement);
  readonly #rendering = new Latest(byId("tables", HTMLElement), (cause) => this.#showNothing(message("error", cause)));
  #page: { id: string; wikitext: string } | undefined;
  #anchor: string | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#choice = new SpecChoice(byId("table-spec", HTMLSelectElement), workspace.library);
    byId("copy-wikitext", HTMLButtonElement).addEventListener("click", () => void this.#copy());
    byId("download-wikitext", HTMLButtonElement).addEventListener("click", () => {
      if (this.#page) download(`${this.#page.id}.wiki`, this.#page.wikitext);
    });
    this.#tables.addEventListener("click", (event) => this.#follow(event));
  }

  update(): void {
    const { library } = this.#workspace;
    const id = library.idOf(library.openPath);
    this.#choice.update();
    this.#rendering.run([library.working, library.openPath, id], async (signal) => {
      this.#setPage(undefined);
      if (!id) return this.#showNothing(`${fileName(library.openPath)} gets its tables once it compiles.`);
      const { html, wikitext } = await this.#workspace.ask("docs", { id }, [], signal);
      this.#setPage({ id, wikitext });
      this.#render(html, id);
    });
  }

  stop(): void {
    this.#rendering.stop();
  }

  #setPage(page: { id: string; wikitext: string } | undefined): void {
    this.#page = page;
    this.#status.replaceChildren();
    for (const id of ["copy-wikitext", "download-wikitext"]) byId(id, HTMLButtonElement).disabled = !page;
  }

  #showNothing(reason: HTMLElement | string): void {
    this.#tables.replaceChildren(element("p", "", reason));
  }

  /** The compiler has escaped the spec's text, and the page's security policy would let no script in it run. */
  #render(html: string, id: string): void {
    const page = new DOMParser().parseFromString(html, "text/html");
    const style = page.querySelector("style")?.textContent.replaceAll(":root", ":host");
    const { host } = this.#tables;
    const isOther = host.getAttribute("data-spec") !== id;
    host.setAttribute("data-spec", id);
    this.#tables.replaceChildren(element("style", "", style ?? "", STYLE), ...page.querySelectorAll(".legend, main > *"));
    if (isOther) host.scrollTop = 0;
    this.#goToAnchor();
  }

  #follow(event: Event): void {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link) return;
    const inner = LINK.exec(link.getAttribute("href") ?? "");
    if (!inner) {
      // A source's address. Leaving the page would close its files.
      Object.assign(link, { target: "_blank", rel: "noreferrer" });
      return;
    }
    event.preventDefault();
    const [, id, anchor] = inner;
    const { library } = this.#workspace;
    const path = id && id !== this.#page?.id ? library.pathOf(id) : undefined;
    this.#anchor = anchor;
    if (path) library.open(path);
    else this.#goToAnchor();
  }

  #goToAnchor(): void {
    const target = this.#anchor ? this.#tables.getElementById(this.#anchor) : null;
    this.#anchor = undefined;
    if (!target) return;
    target.tabIndex = -1;
    target.scrollIntoView();
    target.focus();
  }

  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#page?.wikitext ?? "");
      this.#status.textContent = "Copied.";
    } catch {
      // A page that is served without HTTPS has no clipboard but through a copy event.
      this.#status.textContent = copyByEvent(this.#page?.wikitext ?? "") ? "Copied." : "The browser refuses to copy. Download it instead.";
    }
  }
}

function copyByEvent(text: string): boolean {
  const supply = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  return isCopied;
}
