// What the WebAssembly module can be asked, and what it replies. rust/request.rs is the other side.

import type { ViewJson } from "../../../inspect/src/explain/view/explained.js";

export interface Spec {
  path: string;
  text: string;
}

export interface BuiltInSpec extends Spec {
  id: string;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Format {
  id: string;
  title: string;
}

/** Its line and column count from 1, and its column and length in characters. */
export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  help: string | null;
  path: string;
  line: number;
  column: number;
  length: number;
}

export interface Finding {
  severity: "error" | "warning" | "note";
  text: string;
  path: string | null;
}

export interface Definition {
  path: string;
  line: number;
  doc: string | null;
  names: { id: string; label: string; number: string }[];
  isFlags: boolean;
  hasView: boolean;
}

export type Table = string[][];

export interface Report {
  format: Format;
  info: { facts: Table; lists: Table[]; remark: string | null };
  findings: Finding[];
  wantsNeighbours: boolean;
}

export interface Outcome {
  /** The first of the differences, under their headings. */
  differences: Table;
  count: number;
  warnings: string[];
}

export interface SurveyReport {
  title: string;
  table: Table;
  footnote: string | null;
  remarks: string[];
}

type Nothing = Record<string, never>;

/** Each question's arguments, and its reply. */
export interface Questions {
  builtIn: [Nothing, { specs: BuiltInSpec[] }];
  compile: [Nothing, { diagnostics: Diagnostic[]; result?: { formats: Format[]; specs: { id: string; path: string }[] } }];
  draft: [{ name: string; page: string }, { text: string; mistakes: string[] }];
  decode: [Nothing, { text: string }];
  docs: [{ id: string }, { html: string; wikitext: string }];
  report: [Nothing, Report];
  overview: [Nothing, { leaderboard: Table; findings: Finding[][] }];
  plot: [{ karts: number[]; lap: number | null }, { svg: string | null; remarks: string[] }];
  survey: [{ fields: string[]; by: string | null; onlyUnknown: boolean }, { reports: SurveyReport[]; warnings: string[] }];
  explain: [{ inside: string[] }, ViewJson];
  field: [{ path: string; withValue: boolean }, { definition: Definition | null; text?: string; obstacle?: string }];
  set: [{ path: string; text: string }, Outcome];
  name: [Nothing, { name?: string | null; obstacle?: string }];
}

/** A reply's JSON, and the bytes that come with that of `explain` and `set`. */
export type Reply<Kind extends keyof Questions> = Questions[Kind][1] & { bytes: Uint8Array<ArrayBuffer> };

export interface Request {
  question: Record<string, unknown>;
  specs: Spec[];
  files: NamedBytes[];
  readAs: string | undefined;
}

/** What the worker posts. After a trap, the module is of no more use. */
export type Posted = { reply: object } | { failure: string; isTrapped: boolean };
