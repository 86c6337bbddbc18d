// Pylint measures a line only when a token starts on it, and then along with the other lines of the first such token.
// So the lines of a docstring are measured, and those of `text = """...` are not.
import type { Module } from "../../../syntax/ast.js";
import { stringAround } from "../../support/edits.js";

/** The lines that are measured together. */
export interface LineRun {
  readonly first: number;
  readonly last: number;
  /** The run starts with a string, whose white space may well be meant. */
  readonly isString: boolean;
}

const INTERPOLATED = /^r?[ft]/i;

/** The runs that hold a line: the one that a string above opens, and its own. */
export function runsOf(module: Module, line: number): LineRun[] {
  const { source, tokens } = module;
  const string = stringAround(module, source.lineStart(line));
  if (string < 0) return runFrom(module, line, source.lineStart(line));

  const end = tokens.end(string);
  const opening = source.lineAt(tokens.start(string));
  if (isInterpolated(module, string)) return interpolatedRuns(module, string, line);
  const above = isFirstToStart(module, string) ? runFrom(module, opening, tokens.start(string)) : [];
  const own = end > source.lineEnd(line) ? [] : runFrom(module, line, end);
  return [...above.filter(({ isString }) => isString), ...own];
}

/** Whether no other token starts earlier on the token's line. */
function isFirstToStart({ source, tokens }: Module, index: number): boolean {
  return tokens.indexAt(source.lineStart(source.lineAt(tokens.start(index)))) === index;
}

function isInterpolated({ source, tokens }: Module, index: number): boolean {
  return INTERPOLATED.test(source.text.slice(tokens.start(index), tokens.start(index) + 2));
}

/** The run that the first token at or after `offset` opens. */
function runFrom(module: Module, line: number, offset: number): LineRun[] {
  const { source, tokens } = module;
  const index = tokens.indexAt(offset);
  const isOnLine = index < tokens.count && tokens.start(index) <= source.lineEnd(line);
  if (!isOnLine && /^\s*\\$/.test(source.text.slice(offset, source.lineEnd(line)))) return [];
  // A dedent is a token too, and it covers one line.
  const isString =
    isOnLine &&
    tokens.kind(index) === "string" &&
    tokens.kind(index - 1) !== "dedent" &&
    !isInterpolated(module, index);
  return [{ first: line, last: isString ? source.lineAt(tokens.end(index)) : line, isString }];
}

const runsByString = new WeakMap<Module, Map<number, Map<number, LineRun[]>>>();

function interpolatedRuns(module: Module, string: number, line: number): LineRun[] {
  const known = runsByString.get(module) ?? new Map<number, Map<number, LineRun[]>>();
  const byLine = known.get(string) ?? measureInterpolated(module, string);
  runsByString.set(module, known.set(string, byLine));
  return byLine.get(line) ?? [];
}

/** To Python's tokenizer an f-string is many tokens: a new one starts at each field and after each doubled brace. */
function measureInterpolated({ source, tokens }: Module, string: number): Map<number, LineRun[]> {
  const byLine = new Map<number, LineRun[]>();
  let measured = source.lineAt(tokens.start(string));
  const measure = (start: number, end: number) => {
    const run = { first: source.lineAt(start), last: source.lineAt(end), isString: false };
    if (run.first <= measured) return;
    measured = run.first;
    for (let line = run.first; line <= run.last; line++) byLine.set(line, [...(byLine.get(line) ?? []), run]);
  };
  const measureText = (start: number, end: number) => {
    const breaks = Array.from(source.text.slice(start, end).matchAll(/\{\{|\}\}/g), ({ index }) => start + index + 2);
    for (const [index, at] of breaks.entries()) measure(at, breaks[index + 1] ?? end);
  };

  let at = tokens.start(string);
  for (const field of tokens.fields(string)) {
    const start = field.tokens.start(field.first);
    measureText(at, start);
    at = field.tokens.end(field.last);
    for (let line = source.lineAt(start); line <= source.lineAt(at - 1); line++) {
      measure(source.lineStart(line), source.lineStart(line));
    }
  }
  measureText(at, tokens.end(string));
  measure(tokens.end(string), tokens.end(string));
  return byLine;
}
