import { defineRule } from "../define-rule.js";
import { foldCondition } from "./support/constant-operands.js";

export default defineRule({
  id: "R1727",
  name: "condition-evals-to-constant",
  reach: "project",
  rationale:
    'A constant operand can decide a whole condition, as in `answer == "y" or "yes"`, so that nothing is tested.',
  message: (args: { outcome: boolean }) =>
    `A constant makes this condition always ${args.outcome}: remove it, or write out the test that was meant`,
  visit: {
    BoolOp(node, context) {
      const outcome = foldCondition(node, context);
      if (typeof outcome === "boolean") context.report(node, { outcome });
    },
  },
});
