import type { CompareOperator } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { operandText, Precedence, rewrite } from "../support/expression-edits.js";

const MIRRORED: Partial<Record<CompareOperator, CompareOperator>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "==": "==",
  "!=": "!=",
};

export default defineRule({
  id: "C2201",
  name: "misplaced-comparison-constant",
  reach: "statement",
  rationale: "A comparison reads best with its subject first, and Python has no `=` in a test to guard against.",
  message: (args: { comparison: string }) => `Put the constant last: \`${args.comparison}\``,
  // The other operand's method is then asked first.
  fixSafety: "unsafe",
  visit: {
    Compare(node, { report }) {
      const { left, comparisons } = node;
      const [only, second] = comparisons;
      if (left.kind !== "Constant" || !only || second || only.right.kind === "Constant") return;
      const op = MIRRORED[only.op];
      if (!op) return;
      const fix = rewrite(node, node, `${operandText(only.right, Precedence.bitwise)} ${op} ${operandText(left)}`);
      report(node, { comparison: `${excerptOf(only.right)} ${op} ${excerptOf(left)}` }, { fix });
    },
  },
});
