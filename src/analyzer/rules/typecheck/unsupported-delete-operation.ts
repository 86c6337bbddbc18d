import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1138",
  name: "unsupported-delete-operation",
  reach: "project",
  rationale: "Deleting an item of an object that has no `__delitem__` raises `TypeError`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, whose items cannot be deleted`,
  visit: {
    Subscript(node, context) {
      const value = node.ctx === "del" ? valueLacking(node.value, ["__delitem__"], context) : undefined;
      if (value) context.report(node.value, misuseOf(node.value, value, context));
    },
  },
});
