import type { CompareOperator } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W3601",
  name: "bad-chained-comparison",
  reach: "statement",
  rationale: "Python reads `a is None == b` as `a is None and None == b`, not as a comparison of two results.",
  message: (args: { operators: string }) =>
    `This chain mixes unrelated comparisons (${args.operators}): add parentheses, or split it with \`and\``,
  visit: {
    Compare(node, { report }) {
      if (node.comparisons.length < 2) return;
      const operators = [...new Set(node.comparisons.map(({ op }) => op))];
      if (new Set(operators.map(familyOf)).size === 1) return;
      report(node, { operators: operators.map((op) => `\`${op}\``).join(", ") });
    },
  },
});

function familyOf(op: CompareOperator): "identity" | "membership" | "value" {
  if (op === "is" || op === "is not") return "identity";
  return op === "in" || op === "not in" ? "membership" : "value";
}
