import { byId, fileName, notify, stem } from "../dom.ts";
import type { Engine } from "../engine/engine.ts";
import type { BuiltInSpec, Diagnostic, Format, Spec } from "../engine/protocol.ts";
import { Latest } from "../latest.ts";
import { keep, recall, recallAll, watch } from "../storage.ts";

const KEY = "spec/";

/** The built-in specs and the user's own, and what the compiler last made of them. */
export class Library {
  readonly builtIn: BuiltInSpec[];
  /** The texts of the user's specs, by their paths. */
  readonly own = recallAll(KEY);
  /** The user's specs as they last compiled. Files are read with these, so a half-typed line blanks nothing. */
  working: Spec[] = [];
  formats: Format[] = [];
  diagnostics: Diagnostic[] = [];
  /** Whether `working` is out of date, because of an error. */
  isBroken = false;
  /** The spec in the editor. */
  openPath: string;
  onChange = () => {};
  readonly #engine: Engine;
  readonly #compiling = new Latest(byId("diagnostics", HTMLElement), (cause) => this.#fail(cause));
  /** The id of each spec that the user's have a say in, by its path. */
  #ids = new Map<string, string>();
  /** The specs that the browser refused to keep. */
  readonly #unsaved = new Set<string>();

  private constructor(engine: Engine, builtIn: BuiltInSpec[]) {
    this.#engine = engine;
    this.builtIn = builtIn.toSorted((a, b) => a.id.localeCompare(b.id));
    const kept = recall("open") ?? "";
    this.openPath = this.own.has(kept) ? kept : (this.own.keys().next().value ?? this.builtIn[0].path);
  }

  static async load(engine: Engine): Promise<Library> {
    const library = new Library(engine, (await engine.ask("builtIn", {})).specs);
    library.formats = (await engine.ask("compile", {})).result?.formats ?? [];
    if (library.own.size) library.#compile();
    watch(KEY, (path, text) => library.#take(path, text));
    return library;
  }

  get isUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  textOf(path: string): string {
    return this.own.get(path) ?? this.builtIn.find((spec) => spec.path === path)?.text ?? "";
  }

  /** A spec of the user's only has an id once it has compiled. */
  idOf(path: string): string | undefined {
    return this.#ids.get(path) ?? this.builtIn.find((spec) => spec.path === path)?.id;
  }

  pathOf(id: string): string | undefined {
    const own = [...this.own.keys()].find((path) => (this.#ids.get(path) ?? stem(path)) === id);
    return own ?? this.builtIn.find((spec) => spec.id === id)?.path;
  }

  /** The path of the spec that replaces a built-in one, or else the path itself. */
  inForce(path: string): string {
    const builtIn = this.builtIn.find((spec) => spec.path === path);
    return (builtIn && this.pathOf(builtIn.id)) ?? path;
  }

  /** The built-in spec that one of the user's replaces. */
  originalOf(path: string): BuiltInSpec | undefined {
    return this.builtIn.find((spec) => spec.path !== path && this.inForce(spec.path) === path);
  }

  open(path: string): void {
    this.openPath = this.inForce(path);
    keep("open", this.openPath);
    this.onChange();
  }

  /** A name, with a number if a spec has it already. */
  freeName(wanted: string): string {
    const isTaken = (name: string) => this.pathOf(name) !== undefined || this.own.has(`${name}.yaml`);
    let name = wanted;
    for (let number = 2; isTaken(name); number++) name = `${wanted}_${number}`;
    return name;
  }

  /** Where the open spec is kept once it is edited: a built-in one becomes a copy. */
  get editPath(): string {
    if (this.own.has(this.openPath)) return this.openPath;
    const name = fileName(this.openPath);
    return this.own.has(name) ? `${this.freeName(stem(name))}.yaml` : name;
  }

  /** Gives the open spec a new text. */
  edit(text: string): void {
    this.create({ path: this.editPath, text });
  }

  /** Adds a spec, and opens it. */
  create({ path, text }: Spec): void {
    this.#store(path, text);
    this.#compile();
    this.open(path);
  }

  /** Adds specs from files, and opens one that no other of them names. One takes its namesake's place if the user agrees. */
  add(specs: Spec[]): void {
    const clashes = specs.filter(({ path, text }) => (this.own.get(path) ?? text) !== text);
    const mayReplace = !clashes.length || confirm(`Replace the page's ${clashes.map(({ path }) => path).join(", ")}?`);
    for (const spec of specs) {
      if (mayReplace || !clashes.includes(spec)) this.#store(spec.path, spec.text);
    }
    const isNamed = (spec: Spec) => specs.some((other) => other !== spec && other.text.includes(stem(spec.path)));
    this.#compile();
    this.open((specs.find((spec) => !isNamed(spec)) ?? specs[0]).path);
  }

  remove(path: string): void {
    keep(KEY + path, undefined);
    this.#unsaved.delete(path);
    this.#take(path, undefined);
  }

  #store(path: string, text: string): void {
    this.own.set(path, text);
    if (keep(KEY + path, text)) {
      this.#unsaved.delete(path);
    } else {
      this.#unsaved.add(path);
      notify("warning", `this browser does not keep ${path}; download it before you leave`);
    }
  }

  /** Takes on what is in the storage already. */
  #take(path: string, text: string | undefined): void {
    const original = this.originalOf(path);
    if (text === undefined) this.own.delete(path);
    else this.own.set(path, text);
    if (path === this.openPath && text === undefined) this.openPath = (original ?? this.builtIn[0]).path;
    this.openPath = this.inForce(this.openPath);
    this.#compile();
    this.onChange();
  }

  #compile(): void {
    const specs = Array.from(this.own, ([path, text]) => ({ path, text }));
    this.#compiling.run([specs], async (signal) => {
      const { diagnostics, result } = await this.#engine.ask("compile", {}, { specs, signal, isUrgent: true });
      this.diagnostics = diagnostics;
      this.isBroken = !result;
      if (result) {
        this.working = specs;
        this.formats = result.formats;
        this.#ids = new Map(result.specs.map(({ path, id }) => [path, id]));
      }
      this.onChange();
    });
  }

  /** The compiler gave up, with no place to point at. */
  #fail(message: string): void {
    const place = { path: this.openPath, line: 1, column: 1, length: 0 };
    this.diagnostics = [{ severity: "error", code: "", message, help: null, ...place }];
    this.isBroken = true;
    this.onChange();
  }
}
