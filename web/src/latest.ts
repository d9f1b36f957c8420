import { causeOf, message } from "./dom.ts";

/** Work that an element shows, which is done again whenever its inputs are others. Only the latest run counts. */
export class Latest {
  readonly #element: HTMLElement;
  readonly #onFailure: (cause: string) => void;
  #inputs: unknown[] | undefined;
  #unfinished: AbortController | undefined;

  constructor(element: HTMLElement, onFailure = (cause: string) => element.replaceChildren(message("error", cause))) {
    this.#element = element;
    this.#onFailure = onFailure;
  }

  get isBusy(): boolean {
    return this.#unfinished !== undefined;
  }

  run(inputs: unknown[], work: (signal: AbortSignal) => Promise<void>): void {
    const earlier = this.#inputs;
    if (earlier?.length === inputs.length && inputs.every((input, index) => input === earlier[index])) return;
    this.stop();
    this.#inputs = inputs;
    void this.#carryOut(work);
  }

  /** Drops unfinished work, which the next run then starts again. */
  stop(): void {
    if (!this.#unfinished) return;
    this.#unfinished.abort();
    this.#inputs = undefined;
    this.#mark(undefined);
  }

  async #carryOut(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const run = new AbortController();
    this.#mark(run);
    try {
      await work(run.signal);
    } catch (error) {
      if (!run.signal.aborted) this.#onFailure(causeOf(error));
    }
    if (this.#unfinished === run) this.#mark(undefined);
  }

  #mark(unfinished: AbortController | undefined): void {
    this.#unfinished = unfinished;
    this.#element.ariaBusy = unfinished ? "true" : null;
  }
}
