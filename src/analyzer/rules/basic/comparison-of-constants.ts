import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { firstComparison } from "./support/comparisons.js";

export default defineRule({
  id: "R0133",
  name: "comparison-of-constants",
  reach: "statement",
  rationale: "A comparison of two literals has the same result on every run.",
  message: (args: { left: string; right: string }) =>
    `\`${args.left}\` and \`${args.right}\` are both constants: write the result, or compare a variable`,
  visit: {
    Compare(node, { report }) {
      const { left, right } = firstComparison(node);
      if (left.kind === "Constant" && right.kind === "Constant")
        report(node, { left: excerptOf(left), right: excerptOf(right) });
    },
  },
});
