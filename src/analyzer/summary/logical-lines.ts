// Splits source text into statements without parsing it, for questions that are asked of a whole repository.
import type { Span } from "../source/source-text.js";

/** A statement, or the header of a block, with the lines that continue it. Blank and comment lines are left out. */
export interface LogicalLine extends Span {
  readonly line: number;
  readonly endLine: number;
  readonly indent: number;
  readonly strings: readonly Span[];
  readonly comments: readonly Span[];
}

const [TAB, LF, FORM_FEED, SPACE] = [9, 10, 12, 32];
const [DOUBLE_QUOTE, HASH, QUOTE, BACKSLASH] = [34, 35, 39, 92];
const NONE: readonly Span[] = [];

/** The bytes as text with LF line ends. Exact for UTF-8, and near enough for searching in other encodings. */
export function looseText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

let recent: { readonly bytes: Uint8Array; readonly text: string; readonly lines: readonly LogicalLine[] } | undefined;

/** Parts of a summary that are made one after the other share one split. */
export function splitFile(bytes: Uint8Array): { readonly text: string; readonly lines: readonly LogicalLine[] } {
  if (recent?.bytes !== bytes) {
    const text = looseText(bytes);
    recent = { bytes, text, lines: logicalLines(text) };
  }
  return recent;
}

/** `text` has LF line ends. Invalid Python gives some answer, never an error. */
export function logicalLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  let line = 1;
  for (let at = 0; at < text.length; at++, line++) {
    const lineStart = at;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === TAB || code === FORM_FEED) code = text.charCodeAt(++at);
    if (code === HASH) at = lineEnd(text, at);
    else if (code !== LF && at < text.length) {
      const logical = readLogicalLine(text, at, line, at - lineStart);
      lines.push(logical);
      at = logical.end;
      line = logical.endLine;
    }
  }
  return lines;
}

function readLogicalLine(text: string, start: number, line: number, indent: number): LogicalLine {
  let strings: Span[] | undefined;
  let comments: Span[] | undefined;
  let endLine = line;
  let depth = 0;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || code === DOUBLE_QUOTE) {
      const end = stringEnd(text, at);
      strings ??= [];
      strings.push({ start: at, end });
      for (; at < end; at++) if (text.charCodeAt(at) === LF) endLine++;
    } else if (code === HASH) {
      comments ??= [];
      comments.push({ start: at, end: lineEnd(text, at) });
      at = lineEnd(text, at);
    } else {
      if (code === LF) {
        if (depth <= 0) break;
        endLine++;
      } else if (code === BACKSLASH && text.charCodeAt(at + 1) === LF) {
        at++;
        endLine++;
      } else if (code === 40 || code === 91 || code === 123) depth++;
      else if (code === 41 || code === 93 || code === 125) depth--;
      at++;
    }
  }
  return { start, end: at, line, endLine, indent, strings: strings ?? NONE, comments: comments ?? NONE };
}

function stringEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  const isTripleAt = (at: number) => text.charCodeAt(at + 1) === quote && text.charCodeAt(at + 2) === quote;
  const isTriple = isTripleAt(start);
  for (let at = start + (isTriple ? 3 : 1); at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (!isTriple && (code === quote || code === LF)) return code === LF ? at : at + 1;
    else if (code === quote && isTripleAt(at)) return at + 3;
  }
  return text.length;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** The line's text with spaces in place of comments and of what its strings hold. Offsets and line breaks stay. */
export function codeOf(text: string, { start, end, strings, comments }: LogicalLine): string {
  const insides = strings.map((span) => ({ start: span.start + 1, end: Math.max(span.start + 1, span.end - 1) }));
  let code = "";
  let at = start;
  for (const span of [...insides, ...comments].sort((a, b) => a.start - b.start)) {
    code += text.slice(at, span.start) + text.slice(span.start, span.end).replace(/[^\n]/g, " ");
    at = span.end;
  }
  return code + text.slice(at, end);
}
