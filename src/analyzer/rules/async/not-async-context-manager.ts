import { defineRule } from "../define-rule.js";
import { isMixin, type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1701",
  name: "not-async-context-manager",
  reach: "project",
  rationale: "`async with` raises `TypeError` on an object that lacks `__aenter__` or `__aexit__`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, not an asynchronous context manager`,
  visit: {
    With(node, context) {
      if (!node.isAsync) return;
      for (const { context: manager } of node.items) {
        const value = valueLacking(manager, ["__aenter__"], context) ?? valueLacking(manager, ["__aexit__"], context);
        if (!value || (value.kind === "instance" && isMixin(value.cls, "not-async-context-manager", context))) continue;
        context.report(node, misuseOf(manager, value, context));
      }
    },
  },
});
