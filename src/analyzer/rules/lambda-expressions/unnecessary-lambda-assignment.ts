import type { Edit } from "../../finding.js";
import type { Assign, Lambda } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { operandText, rewrite } from "../support/expression-edits.js";

export default defineRule({
  id: "C3001",
  name: "unnecessary-lambda-assignment",
  reach: "statement",
  rationale: "A `def` gives the function its name in tracebacks, and room for a docstring and annotations.",
  message: (args: { name: string }) => `Define \`${args.name}\` with \`def\` instead of assigning a lambda`,
  // The function's `__name__` changes.
  fixSafety: "unsafe",
  visit: {
    Assign(node, { report }) {
      const { value } = node;
      const [target] = node.targets;
      if (target?.kind === "Name" && value.kind === "Lambda") {
        report(value, { name: target.id }, { fix: asDefinition(node, target.id, value) });
      } else if (target?.kind === "Tuple" && (value.kind === "Tuple" || value.kind === "List")) {
        for (const [index, name] of target.elts.entries()) {
          const item = value.elts[index];
          if (name.kind === "Name" && item?.kind === "Lambda") report(item, { name: name.id });
        }
      }
    },
    NamedExpr({ target, value }, { report }) {
      if (value.kind === "Lambda") report(value, { name: target.id });
    },
  },
});

function asDefinition(node: Assign, name: string, lambda: Lambda): Edit[] | undefined {
  const { source, tokens } = node.root;
  const indent = source.text.slice(source.lineStart(node.line), node.start);
  const endsLine = tokens.kind(tokens.indexAt(node.end - 1) + 1) === "newline";
  if (node.targets.length > 1 || indent.trim() !== "" || !endsLine) return undefined;
  let colon = tokens.indexAt(lambda.body.start) - 1;
  while (tokens.text(colon) === "(") colon--;
  const parameters = source.text.slice(lambda.start + "lambda".length, tokens.start(colon)).trim();
  const step = indent.includes("\t") ? "\t" : "    ";
  return rewrite(
    node,
    node,
    `def ${name}(${parameters}):${source.lineBreak}${indent}${step}return ${operandText(lambda.body)}`,
  );
}
