import type { Expression } from "../../syntax/ast.js";
import { dottedName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { firstComparison } from "./support/comparisons.js";
import { constantKey } from "./support/constant-key.js";

function keyOf(node: Expression): string | undefined {
  return node.kind === "Constant" ? constantKey(node) : dottedName(node);
}

export default defineRule({
  id: "R0124",
  name: "comparison-with-itself",
  reach: "statement",
  rationale: "Comparing something with itself nearly always gives one answer, so another operand was probably meant.",
  message: (args: { code: string }) => `\`${args.code}\` is compared with itself: check the other operand`,
  visit: {
    Compare(node, { report }) {
      const { left, right } = firstComparison(node);
      const key = left.kind === right.kind ? keyOf(left) : undefined;
      if (key !== undefined && key === keyOf(right)) report(node, { code: excerptOf(left) });
    },
  },
});
