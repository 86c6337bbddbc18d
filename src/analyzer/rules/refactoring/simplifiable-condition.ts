import { defineRule } from "../define-rule.js";
import { foldCondition } from "./support/constant-operands.js";

export default defineRule({
  id: "R1726",
  name: "simplifiable-condition",
  reach: "project",
  rationale: "A constant operand has no say in a condition, and often stands for a test that was left half written.",
  message: () => "A constant in this condition has no effect: remove it, or write out the test that was meant",
  visit: {
    BoolOp(node, context) {
      if (foldCondition(node, context) === "reducible") context.report(node);
    },
  },
});
