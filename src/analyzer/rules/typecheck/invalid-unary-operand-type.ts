import { UNARY_METHODS } from "../../inference/operators/operators.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1130",
  name: "invalid-unary-operand-type",
  reach: "project",
  rationale: "A unary operator that the type does not define raises `TypeError`.",
  message: ({ code, what, op }: Misuse & { op: string }) => `\`${code}\` is ${what}, which has no unary \`${op}\``,
  visit: {
    UnaryOp(node, context) {
      const { op, operand } = node;
      const value = op === "not" ? undefined : valueLacking(operand, [UNARY_METHODS[op]], context);
      if (value) context.report(node, { ...misuseOf(operand, value, context), op });
    },
  },
});
