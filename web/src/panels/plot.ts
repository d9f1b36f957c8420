// The picture that `plot` draws.

import { byId, download, element, message, setOptions, stem } from "../dom.ts";
import { Latest } from "../latest.ts";
import type { OpenFile } from "../open-file.ts";
import type { Workspace } from "../workspace.ts";

const MOST_LAPS = 255;

export class Plot {
  readonly #workspace: Workspace;
  readonly #section = byId("plot", HTMLElement);
  readonly #picture = byId("picture", HTMLElement);
  readonly #rival = byId("plot-with", HTMLSelectElement);
  readonly #lap = byId("plot-lap", HTMLInputElement);
  readonly #karts = byId("plot-karts", HTMLInputElement);
  readonly #download = byId("download-plot", HTMLButtonElement);
  readonly #drawing = new Latest(this.#picture);
  #file: OpenFile | undefined;
  #other: OpenFile | undefined;
  #svg = "";
  #url = "";

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#rival.addEventListener("input", () => {
      this.#other = this.#rival.value ? workspace.files[Number(this.#rival.value)] : undefined;
    });
    this.#section.addEventListener("input", () => this.update());
    this.#download.addEventListener("click", () => download(`${stem(this.#file?.name ?? "plot")}.svg`, this.#svg));
  }

  update(): void {
    const { current, files, report } = this.#workspace;
    if (current !== this.#file) this.#startOver(current);
    if (!current) return;
    if (this.#other && !files.includes(this.#other)) this.#other = undefined;
    const rivals = files.flatMap((file, index) => (file === current ? [] : new Option(file.name, String(index))));
    setOptions(this.#rival, [new Option("No other file", ""), ...rivals], this.#other ? String(files.indexOf(this.#other)) : "");
    // Only a replay lists its drivers.
    byId("karts-option", HTMLElement).hidden = typeof report?.found !== "object" || !report.found.info.lists.length;
    const inputs = [current.now, this.#other?.now, this.#lap.value, this.#karts.value];
    this.#drawing.run(inputs, (signal) => this.#draw(current, signal));
  }

  stop(): void {
    this.#drawing.stop();
  }

  #startOver(file: OpenFile | undefined): void {
    this.#file = file;
    this.#other = undefined;
    this.#lap.value = "";
    this.#karts.value = "";
    this.#section.hidden = true;
  }

  async #draw(file: OpenFile, signal: AbortSignal): Promise<void> {
    const karts = Array.from(this.#karts.value.matchAll(/\d{1,4}/g), ([digits]) => Number(digits));
    const lap = this.#lap.valueAsNumber >= 1 ? Math.min(Math.floor(this.#lap.valueAsNumber), MOST_LAPS) : null;
    const files = this.#other ? [file.now, this.#other.now] : [file.now];
    const { svg, remarks } = await this.#workspace.engine.ask("plot", { karts, lap }, { files, signal });
    this.#svg = svg ?? "";
    this.#download.disabled = !svg;
    this.#section.hidden = !svg && !remarks.length;
    this.#picture.replaceChildren(...remarks.map((remark) => message("warning", remark)), svg ? this.#image(svg, file) : "");
  }

  /** As an image, nothing in it could run. */
  #image(svg: string, file: OpenFile): HTMLElement {
    URL.revokeObjectURL(this.#url);
    this.#url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    return Object.assign(element("img", ""), { src: this.#url, alt: `The racing lines or the inputs of ${file.name}` });
  }
}
