import type { Engine } from "./engine/engine.ts";
import type { NamedBytes, Questions, Reply, Report } from "./engine/protocol.ts";
import { OpenFile } from "./open-file.ts";
import type { Library } from "./specs/library.ts";

/** The files and the specs. Whoever changes them calls `changed`, and each part of the page then brings itself up to date. */
export class Workspace {
  readonly engine: Engine;
  readonly library: Library;
  files: OpenFile[] = [];
  current: OpenFile | undefined;
  /** What was last found out about the current file, or why it cannot be read. */
  report: { file: OpenFile; found: Report | string } | undefined;
  /** The spec of the format that all files are read as, whatever they look like. Its id may change as the user types. */
  readAsPath: string | undefined;
  #listeners: (() => void)[] = [];

  constructor(engine: Engine, library: Library) {
    this.engine = engine;
    this.library = library;
    library.onChange = () => this.changed();
  }

  listen(listener: () => void): void {
    this.#listeners.push(listener);
  }

  changed(): void {
    for (const listener of this.#listeners) listener();
  }

  get readAs(): string | undefined {
    const id = this.readAsPath && this.library.idOf(this.library.inForce(this.readAsPath));
    return this.library.formats.find((format) => format.id === id)?.id;
  }

  /** All but the files themselves that a reply depends on. */
  get circumstances(): unknown[] {
    return [this.library.working, this.readAs];
  }

  /** Asks about files, with the specs that last compiled. */
  ask<Kind extends keyof Questions>(
    kind: Kind,
    details: Questions[Kind][0],
    files: NamedBytes[],
    signal?: AbortSignal,
  ): Promise<Reply<Kind>> {
    return this.engine.ask(kind, details, { specs: this.library.working, readAs: this.readAs, files, signal });
  }

  /** The new files take the place of the samples and of their own namesakes, unless those were changed. */
  add(files: NamedBytes[], areSamples = false): void {
    const names = new Set(files.map(({ name }) => name));
    const stays = (file: OpenFile) => file.canUndo || !(file.isSample || names.has(file.name));
    const added = files.map((file) => new OpenFile(file, areSamples));
    this.files = [...this.files.filter(stays), ...added];
    this.current = added.at(0);
    this.readAsPath = undefined;
    this.changed();
  }

  close(file: OpenFile): void {
    const place = this.files.indexOf(file);
    this.files = this.files.toSpliced(place, 1);
    this.current = this.files.at(place) ?? this.files.at(-1);
    this.changed();
  }

  /** Changes a field, and fails if the value does not fit. */
  set(file: OpenFile, path: string, text: string): Promise<void> {
    return file.inTurn(async () => {
      const { bytes, ...outcome } = await this.ask("set", { path, text }, [file.now]);
      const before = file.now.bytes;
      if (bytes.length === before.length && bytes.every((byte, offset) => byte === before[offset])) return;
      file.advanceTo({ name: file.name, bytes, change: { ...outcome, path } });
      this.changed();
    });
  }
}
