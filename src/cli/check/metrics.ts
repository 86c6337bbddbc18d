import { jsonPart } from "../../analyzer/summary/part.js";
import type { Module } from "../../analyzer/syntax/ast.js";
import { allOfKind, isStatement } from "../../analyzer/syntax/navigate.js";
import { docstringOf } from "../../analyzer/syntax/shapes.js";

export function documentable(tree: Module) {
  return [tree, ...allOfKind(tree, "ClassDef"), ...allOfKind(tree, "FunctionDef")];
}

/** As Pylint's score counts them: with `except` clauses, and without docstrings. */
export function countStatements(tree: Module): number {
  let count = allOfKind(tree, "ExceptHandler").length - documentable(tree).filter(docstringOf).length;
  for (const nodes of tree.nodesByKind.values()) if (nodes[0] && isStatement(nodes[0])) count += nodes.length;
  return count;
}

export const STATEMENT_COUNT = jsonPart("statements", (file) => (file.isOpaque ? 0 : countStatements(file.tree)));
