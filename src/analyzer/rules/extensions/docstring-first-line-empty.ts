import type { ClassDef, FunctionDef, Module } from "../../syntax/ast.js";
import { docstringOf } from "../../syntax/shapes.js";
import { defineRule, type StatementContext } from "../define-rule.js";

function check(node: Module | ClassDef | FunctionDef, { report }: StatementContext<void>): void {
  if (docstringOf(node)?.value.startsWith("\n")) report(node);
}

export default defineRule({
  id: "C0199",
  name: "docstring-first-line-empty",
  reach: "statement",
  rationale: "Tools that show one line of a docstring take the first, so the summary belongs right after the quotes.",
  message: () => "This docstring starts with a line break: begin the summary right after the quotes",
  visit: { Module: check, ClassDef: check, FunctionDef: check },
});
