import { defineRule } from "../define-rule.js";
import { isSurelyBound, misnamedReceiver } from "./support/first-parameter.js";

export default defineRule({
  id: "E0213",
  name: "no-self-argument",
  reach: "project",
  rationale: "A method's first parameter gets the instance, so any other name usually means that `self` was left out.",
  message: (args: { method: string }) =>
    `The first parameter of \`${args.method}\` gets the instance: add \`self\`, or mark the method \`@staticmethod\``,
  visit: {
    FunctionDef(node, context) {
      if (!misnamedReceiver(node, "instance", ["self"], context) || !isSurelyBound(node, context)) return;
      context.report(node, { method: node.name });
    },
  },
});
