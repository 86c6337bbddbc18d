import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1102",
  name: "not-callable",
  reach: "project",
  rationale: "Calling an object that has no `__call__` raises `TypeError`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which cannot be called`,
  visit: {
    Call(node, context) {
      const value = valueLacking(node.func, ["__call__"], context);
      if (value) context.report(node, misuseOf(node.func, value, context));
    },
  },
});
