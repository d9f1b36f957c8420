// CodeMirror, set up for YAML.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Diagnostic } from "../engine/protocol.ts";

/** The colours are in style.css, which has them for light and dark. */
const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), class: "yaml-key" },
  { tag: tags.comment, class: "yaml-comment" },
  { tag: tags.string, class: "yaml-string" },
  { tag: [tags.punctuation, tags.separator, tags.brace, tags.squareBracket], class: "yaml-mark" },
]);

const INDENTS = new MatchDecorator({
  regexp: /^ +/g,
  decorate: (add, from, to) => add(from, from, Decoration.line({ attributes: { style: `--indent: ${to - from}` } })),
});

/** Tells style.css each line's indentation, so that the rest of a wrapped line hangs to the right of it. */
const HANGING_LINES = ViewPlugin.define(
  (view) => ({
    lines: INDENTS.createDeco(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.lines = INDENTS.createDeco(update.view);
    },
  }),
  { decorations: (plugin) => plugin.lines },
);

// Tab is left to the browser, so that it leads out of the editor.
const SETUP: Extension = [
  lineNumbers(),
  lintGutter(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  yaml(),
  syntaxHighlighting(HIGHLIGHTS),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
  EditorView.lineWrapping,
  HANGING_LINES,
  EditorView.contentAttributes.of({ "aria-label": "The spec's text" }),
];

export class Editor {
  /** Which spec it shows. Each keeps its own cursor and history. */
  path = "";
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #states = new Map<string, EditorState>();
  #diagnostics: Diagnostic[] | undefined;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString()));
    this.#extensions = [SETUP, listener];
    this.#view = new EditorView({ parent });
  }

  show(path: string, text: string, diagnostics: Diagnostic[]): void {
    const view = this.#view;
    if (path !== this.path || text !== view.state.doc.toString()) {
      this.#states.set(this.path, view.state);
      const known = this.#states.get(path);
      view.setState(known?.doc.toString() === text ? known : EditorState.create({ doc: text, extensions: this.#extensions }));
      this.path = path;
      this.#diagnostics = undefined;
      this.revealCursor();
    }
    if (diagnostics === this.#diagnostics) return;
    this.#diagnostics = diagnostics;
    const marks = diagnostics.filter((diagnostic) => diagnostic.path === path).map((it) => mark(view.state.doc, it));
    view.dispatch(setDiagnostics(view.state, marks));
  }

  goTo(line: number, column = 1): void {
    this.#view.dispatch({ selection: { anchor: positionOf(this.#view.state.doc, line, column) } });
    this.revealCursor();
  }

  revealCursor(): void {
    this.#view.dispatch({ effects: EditorView.scrollIntoView(this.#view.state.selection.main, { y: "center" }) });
  }

  keepCursorInView(): void {
    if (this.#view.hasFocus) this.#view.dispatch({ scrollIntoView: true });
  }

  focus(): void {
    this.#view.focus();
  }
}

/** The compiler counts characters, where the editor counts UTF-16 units. */
function advance(text: Text, from: number, characters: number): number {
  return from + Array.from(text.sliceString(from, from + 2 * characters)).slice(0, characters).join("").length;
}

function positionOf(text: Text, line: number, column: number): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(advance(text, from, column - 1), to);
}

function mark(text: Text, { severity, message, help, code, line, column, length }: Diagnostic) {
  const from = positionOf(text, line, column);
  const to = Math.min(advance(text, from, length), text.lineAt(from).to);
  return { from, to, severity, source: code, message: help ? `${message}\n${help}` : message };
}
