import type { NamedBytes, Outcome } from "./engine/protocol.ts";

/** A file as it was at one time. */
export interface Version extends NamedBytes {
  /** The change that led to it. */
  change?: Outcome & { path: string };
}

/** A file, with every version that it has had. */
export class OpenFile {
  readonly original: Version;
  readonly isSample: boolean;
  /** The paths of the fields of bytes that are shown with their parts. */
  inside: string[] = [];
  now: Version;
  #earlier: Version[] = [];
  #undone: Version[] = [];
  #downloaded: Version | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(original: NamedBytes, isSample = false) {
    this.original = original;
    this.now = original;
    this.isSample = isSample;
  }

  get name(): string {
    return this.original.name;
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Whether closing it would lose a change. */
  get isUnsaved(): boolean {
    return this.canUndo && this.now !== this.#downloaded;
  }

  /** Runs `step` after those that were asked for before it, so that each starts from the last one's result. */
  inTurn<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#turn.then(step);
    this.#turn = result.catch(() => {});
    return result;
  }

  advanceTo(version: Version): void {
    this.#earlier.push(this.now);
    this.#undone = [];
    this.now = version;
  }

  undo(): void {
    this.#move(this.#earlier, this.#undone);
  }

  redo(): void {
    this.#move(this.#undone, this.#earlier);
  }

  markDownloaded(): void {
    this.#downloaded = this.now;
  }

  #move(from: Version[], to: Version[]): void {
    const version = from.pop();
    if (!version) return;
    to.push(this.now);
    this.now = version;
  }
}
