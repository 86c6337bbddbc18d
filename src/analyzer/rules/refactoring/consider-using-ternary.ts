import { defineRule } from "../define-rule.js";
import { operandText, Precedence, replaceExpression } from "../support/expression-edits.js";
import { andOrOf } from "./support/and-or.js";
import { isLiteral } from "./support/expressions.js";

export default defineRule({
  id: "R1706",
  name: "consider-using-ternary",
  reach: "project",
  rationale: "`a and b or c` imitates a conditional expression, and picks the wrong side once `b` is false.",
  message: () => "Write a conditional expression: `value if condition else other`",
  fixSafety: "safe",
  visit: {
    BoolOp(node, { report, model }) {
      const found = andOrOf(node, model);
      if (!found?.truth) return;
      const [chosen, condition] = [found.chosen, found.condition].map((part) => operandText(part, Precedence.or));
      const text = `${chosen} if ${condition} else ${operandText(found.fallback)}`;
      const fix = replaceExpression(node, text, Precedence.conditional);
      report(node.parent, undefined, { fix, isUnsafe: !isLiteral(found.chosen) });
    },
  },
});
