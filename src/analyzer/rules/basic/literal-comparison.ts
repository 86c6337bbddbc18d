import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { onlyComparison, replaceOperator } from "./support/comparisons.js";

const VALUE_TYPES = new Set(["str", "bytes", "int", "float"]);

function isLiteral(node: Expression): boolean {
  return node.kind === "Constant"
    ? VALUE_TYPES.has(node.type)
    : node.kind === "List" || node.kind === "Dict" || node.kind === "Set";
}

export default defineRule({
  id: "R0123",
  name: "literal-comparison",
  reach: "statement",
  rationale: "`is` asks for the very same object, and whether equal literals are one object is up to the interpreter.",
  message: (args: { op: string; better: string }) =>
    `\`${args.op}\` compares identity, which says nothing of a literal: use \`${args.better}\``,
  fixSafety: "unsafe",
  visit: {
    Compare(node, { report }) {
      const comparison = onlyComparison(node);
      if ((comparison?.op !== "is" && comparison?.op !== "is not") || !isLiteral(comparison.right)) return;
      const better = comparison.op === "is" ? "==" : "!=";
      report(node, { op: comparison.op, better }, { fix: replaceOperator(node, better) });
    },
  },
});
