import type { Module } from "../../../analyzer/syntax/ast.js";
import { docstringOf } from "../../../analyzer/syntax/shapes.js";
import { documentable } from "../metrics.js";

export type LineKind = "code" | "docstring" | "comment" | "empty";

export function lineKinds(tree: Module): LineKind[] {
  const { source, tokens } = tree;
  const kinds = new Array<LineKind>(source.lineCount).fill("empty");
  const mark = (start: number, end: number, kind: LineKind) =>
    kinds.fill(kind, source.lineAt(start) - 1, source.lineAt(end));
  for (const { start, end } of tokens.comments) mark(start, end, "comment");
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    if (kind !== "newline" && kind !== "indent" && kind !== "dedent")
      mark(tokens.start(index), tokens.end(index), "code");
  }
  for (const node of documentable(tree)) {
    const docstring = docstringOf(node);
    if (docstring && (node === tree || docstring.line > node.line)) mark(docstring.start, docstring.end, "docstring");
  }
  return kinds;
}
