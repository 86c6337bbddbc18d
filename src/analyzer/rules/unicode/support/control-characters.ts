import type { Edit } from "../../../finding.js";
import type { SourceText, Span } from "../../../source/source-text.js";
import type { Module } from "../../../syntax/ast.js";
import type { ModuleContext, Visitors } from "../../define-rule.js";
import { stringAround } from "../../support/edits.js";

const MAX_OCCURRENCES = 10;

/** Pylint counts these columns in characters, from 1. */
export function* placesOf(source: SourceText, pattern: RegExp): Generator<Span & { line: number; column: number }> {
  let line = 0;
  let column = 0;
  let counted = 0;
  for (const { index: start } of source.text.matchAll(pattern)) {
    if (start >= source.lineStart(line + 1) || line === 0) {
      line = source.lineAt(start);
      column = 1;
      counted = source.lineStart(line);
    }
    column += [...source.text.slice(counted, start)].length;
    counted = start;
    yield { start, end: start + 1, line, column };
  }
}

/** An escape keeps the value only in a string that is not raw, and an f-string can echo its own text. */
function escaping(module: Module, { start, end }: Span, text: string): Edit[] | undefined {
  const { source, tokens } = module;
  const string = stringAround(module, start);
  if (string < 0 || source.text[start - 1] === "\\") return undefined;
  return /^[bu]?["']/i.test(tokens.text(string)) ? [{ start, end, text }] : undefined;
}

/** Reports each occurrence of a character that should be written as `escaped`. */
export function findCharacter(character: string, escaped: string): Visitors<ModuleContext<void>> {
  return {
    Module(module, { report, source, parsed }) {
      if (!source.text.includes(character)) return;
      let count = 0;
      for (const place of placesOf(source, new RegExp(character, "g"))) {
        report({ line: place.line, column: place.column }, undefined, { fix: escaping(module, place, escaped) });
        // A binary file would get thousands.
        if (++count === MAX_OCCURRENCES && parsed.problem) return;
      }
    },
  };
}
