import { defineRule } from "../define-rule.js";
import { returnDocumentation } from "./support/results.js";

export default defineRule({
  id: "W9011",
  name: "missing-return-doc",
  reach: "project",
  rationale: "Callers need to know what a function's result means.",
  message: (args: { name: string }) => `The docstring does not say what \`${args.name}\` returns: add that`,
  visit: {
    FunctionDef(node, context) {
      if (returnDocumentation(node, context)?.hasDescription === false) context.report(node, { name: node.name });
    },
  },
});
