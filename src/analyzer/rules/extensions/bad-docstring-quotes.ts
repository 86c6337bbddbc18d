import type { ClassDef, FunctionDef, Module } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { docstringOf } from "../../syntax/shapes.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { replace, startsLine } from "../support/edits.js";

function check(node: Module | ClassDef | FunctionDef, { report }: StatementContext<{ quotes: string }>): void {
  const docstring = docstringOf(node);
  // Pylint looks only at the line below `def` or `class`, and a project that it passes must pass here.
  if (docstring?.line !== (node.kind === "Module" ? 1 : node.line + 1) || !startsLine(docstring)) return;
  const written = textOf(docstring);
  const [opening = "", prefix, quotes = ""] = /^(\w?)("""|'''|"|')/.exec(written) ?? [];
  if (quotes === '"""' || quotes === "") return;
  const content = written.slice(opening.length, -quotes.length);
  const isPlain = !content.includes('"') && !content.includes(quotes) && written.endsWith(quotes);
  report(node, { quotes }, { fix: isPlain ? [replace(docstring, `${prefix}"""${content}"""`)] : undefined });
}

export default defineRule({
  id: "C0198",
  name: "bad-docstring-quotes",
  reach: "statement",
  rationale: "PEP 257 asks for three double quotes around every docstring, so that all look alike and can grow.",
  message: (args: { quotes: string }) => `This docstring is between \`${args.quotes}\`: use \`"""\``,
  fixSafety: "safe",
  visit: { Module: check, ClassDef: check, FunctionDef: check },
});
