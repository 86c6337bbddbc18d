import type { Edit } from "../../../finding.js";
import type { Module } from "../../../syntax/ast.js";

export type Ending = "LF" | "CRLF";

export interface LogicalLineEnd {
  readonly line: number;
  readonly ending: Ending;
}

/** How each logical line ends. As in Pylint, blank lines, comment lines and breaks inside brackets are passed over. */
export function logicalLineEnds({ source, tokens }: Module): LogicalLineEnd[] {
  const ends: LogicalLineEnd[] = [];
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== "newline" || !tokens.text(index).endsWith("\n")) continue;
    ends.push({ line: source.lineAt(tokens.start(index)), ending: tokens.text(index) === "\n" ? "LF" : "CRLF" });
  }
  return ends;
}

/** The kernel takes the carriage return for a part of the interpreter's name. */
export function breaksShebang({ source }: Module, firstLine: number, ending: Ending): boolean {
  return firstLine === 1 && ending === "CRLF" && source.text.startsWith("#!");
}

/** Python reads either ending as LF, inside strings too, so this cannot change a value. */
export function convertEndings({ source }: Module, firstLine: number, lastLine: number, ending: Ending): Edit[] {
  const text = ending === "LF" ? "\n" : "\r\n";
  const edits: Edit[] = [];
  for (let line = firstLine; line <= lastLine; line++) {
    const edit = { start: source.lineEnd(line), end: source.lineStart(line + 1), text };
    if (edit.end > edit.start && source.slice(edit) !== text) edits.push(edit);
  }
  return edits;
}
