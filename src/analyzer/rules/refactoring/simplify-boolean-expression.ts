import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { andOrOf } from "./support/and-or.js";

export default defineRule({
  id: "R1709",
  name: "simplify-boolean-expression",
  reach: "project",
  rationale: "`a and b or c` always gives `c` when `b` is false, whatever `a` is, which is rarely what was meant.",
  message: (args: { fallback: string }) =>
    `This always gives \`${args.fallback}\`: write just that, or a conditional expression if a choice was meant`,
  visit: {
    BoolOp(node, { report, model }) {
      const found = andOrOf(node, model);
      if (found?.truth === false) report(node.parent, { fallback: excerptOf(found.fallback) });
    },
  },
});
