import { defineRule } from "../define-rule.js";
import { wrappedMethod } from "./support/wrapped-methods.js";

export default defineRule({
  id: "R0202",
  name: "no-classmethod-decorator",
  reach: "module",
  rationale: "A decorator shows that a function is a class method at its head, where readers look for it.",
  message: (args: { method: string }) =>
    `\`${args.method}\` is wrapped after its definition: decorate it with \`@classmethod\``,
  fixSafety: "safe",
  visit: {
    Assign(node, context) {
      const wrapped = wrappedMethod(node, "classmethod", context);
      if (wrapped) context.report(wrapped.target, { method: wrapped.method }, { fix: wrapped.fix });
    },
  },
});
