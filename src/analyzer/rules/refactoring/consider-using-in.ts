import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { operandText, Precedence, replaceExpression } from "../support/expression-edits.js";
import { defersComparison } from "../support/fix-proofs/exact-types.js";
import { isStable } from "../support/fix-proofs/names.js";
import { isSameExpression, onlyItem } from "./support/expressions.js";
import { onlyTruthMatters } from "./support/truth-tests.js";

type Sides = readonly [Expression, Expression];

export default defineRule({
  id: "R1714",
  name: "consider-using-in",
  reach: "module",
  rationale: "One membership test names the value once and shows its alternatives side by side.",
  message: (args: { subject: string; op: string }) =>
    `Merge these comparisons into one: \`${args.subject} ${args.op} (...)\``,
  fixSafety: "safe",
  visit: {
    BoolOp(node, { report, scopes }) {
      const pairs: Sides[] = [];
      for (const value of node.values) {
        const sides = sidesOf(value, node.op === "or" ? "==" : "!=");
        if (!sides) return;
        pairs.push(sides);
      }
      const subject = pairs[0]?.find(
        (side) =>
          (side.kind === "Name" || side.kind === "Attribute") &&
          pairs.every((pair) => pair.some((other) => isSameExpression(side, other))),
      );
      if (!subject) return;

      const op = node.op === "or" ? "in" : "not in";
      const choices = pairs.map(([left, right]) => (isSameExpression(left, subject) ? right : left));
      const text = `${operandText(subject)} ${op} (${choices.map((choice) => operandText(choice)).join(", ")})`;
      // `in` evaluates the subject once and every choice at once, gives a bool, and never calls `__ne__`.
      const isSafe =
        op === "in" &&
        subject.kind === "Name" &&
        isStable(subject, scopes) &&
        choices.every(defersComparison) &&
        onlyTruthMatters(node, scopes);
      const fix = replaceExpression(node, text, Precedence.comparison);
      report(node, { subject: excerptOf(subject), op }, { fix, isUnsafe: !isSafe });
    },
  },
});

function sidesOf(node: Expression, op: "==" | "!="): Sides | undefined {
  if (node.kind !== "Compare") return undefined;
  const comparison = onlyItem(node.comparisons);
  if (comparison?.op !== op || node.left.kind === "Call" || comparison.right.kind === "Call") return undefined;
  return [node.left, comparison.right];
}
