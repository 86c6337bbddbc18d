import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1137",
  name: "unsupported-assignment-operation",
  reach: "project",
  rationale: "Assigning an item of an object that has no `__setitem__` raises `TypeError`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, whose items cannot be assigned`,
  visit: {
    Subscript(node, context) {
      const value = node.ctx === "store" ? valueLacking(node.value, ["__setitem__"], context) : undefined;
      if (value) context.report(node.value, misuseOf(node.value, value, context));
    },
  },
});
