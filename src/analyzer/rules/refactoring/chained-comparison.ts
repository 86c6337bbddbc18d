import type { Scopes } from "../../scopes/scope.js";
import type { BoolOp, Expression } from "../../syntax/ast.js";
import { defineRule, type Extras } from "../define-rule.js";
import { operandText, Precedence, replaceExpression } from "../support/expression-edits.js";
import { defersComparison } from "../support/fix-proofs/exact-types.js";
import { isStable } from "../support/fix-proofs/names.js";
import { orderingOf } from "./support/comparison-graph.js";
import { isLiteral, isSameExpression, onlyItem } from "./support/expressions.js";

interface Inequality {
  readonly left: Expression;
  readonly op: string;
  readonly right: Expression;
}

export default defineRule({
  id: "R1716",
  name: "chained-comparison",
  reach: "module",
  rationale: "A chain such as `low < value < high` shows the order at a glance and names each operand once.",
  message: () => "These comparisons can be merged: chain them as in `a < b < c`, and drop any that the others imply",
  fixSafety: "safe",
  visit: {
    BoolOp(node, { report, scopes }) {
      if (orderingOf(node) === "chainable") report(node, undefined, chained(node, scopes));
    },
  },
});

function inequalityOf(node: Expression): Inequality | undefined {
  const comparison = node.kind === "Compare" && onlyItem(node.comparisons);
  return comparison && /^[<>]/.test(comparison.op) ? { left: node.left, ...comparison } : undefined;
}

function mirrored({ left, op, right }: Inequality): Inequality {
  return { left: right, op: (op.startsWith("<") ? ">" : "<") + op.slice(1), right: left };
}

/** Joins two comparisons at their shared operand, keeping the order in which they are tested. */
function chained(node: BoolOp, scopes: Scopes): Extras {
  const [first, second] = node.values.map(inequalityOf);
  if (!first || !second || node.values.length > 2) return {};
  for (const head of [first, mirrored(first)]) {
    for (const tail of [second, mirrored(second)]) {
      if (head.op[0] !== tail.op[0] || isLiteral(head.right) || !isSameExpression(head.right, tail.left)) continue;
      const [a, b, c] = [head.left, head.right, tail.right].map((operand) => operandText(operand, Precedence.bitwise));
      const fix = replaceExpression(node, `${a} ${head.op} ${b} ${tail.op} ${c}`, Precedence.comparison);
      // The shared operand is read once, and a mirrored comparison asks the other side's method first.
      const isSafe =
        head.right.kind === "Name" &&
        isStable(head.right, scopes) &&
        (head === first || defersComparison(head.left)) &&
        (tail === second || defersComparison(tail.right));
      return { fix, isUnsafe: !isSafe };
    }
  }
  return {};
}
