import { defineRule } from "../define-rule.js";
import { wrappedMethod } from "./support/wrapped-methods.js";

export default defineRule({
  id: "R0203",
  name: "no-staticmethod-decorator",
  reach: "module",
  rationale: "A decorator shows that a function is a static method at its head, where readers look for it.",
  message: (args: { method: string }) =>
    `\`${args.method}\` is wrapped after its definition: decorate it with \`@staticmethod\``,
  fixSafety: "safe",
  visit: {
    Assign(node, context) {
      const wrapped = wrappedMethod(node, "staticmethod", context);
      if (wrapped) context.report(wrapped.target, { method: wrapped.method }, { fix: wrapped.fix });
    },
  },
});
