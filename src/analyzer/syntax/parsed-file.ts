import type { SourceText } from "../source/source-text.js";
import type { Module } from "./ast.js";
import type { Notebook } from "./notebook/notebook.js";

/** Why Python would refuse the file, placed where CPython places it. */
export interface SyntaxProblem {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

interface Decoded {
  readonly bytes: Uint8Array;
  /** Python's name for the codec: from the byte-order mark or the coding line, else `utf-8`. */
  readonly encoding: string;
  /** As much as could be decoded, without the byte-order mark. */
  readonly source: SourceText;
  /** Set for a notebook that could be read. `source` is then its code, and its lines are not those of the file. */
  readonly notebook?: Notebook;
}

export type ParsedFile = Decoded &
  (
    | { readonly tree: Module; readonly problem: undefined }
    | { readonly tree: undefined; readonly problem: SyntaxProblem }
  );
