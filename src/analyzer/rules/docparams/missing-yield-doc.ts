import { defineRule } from "../define-rule.js";
import { yieldDocumentation } from "./support/results.js";

export default defineRule({
  id: "W9013",
  name: "missing-yield-doc",
  reach: "project",
  rationale: "Callers need to know what a generator's values mean.",
  message: (args: { name: string }) => `The docstring does not say what \`${args.name}\` yields: add that`,
  visit: {
    FunctionDef(node, context) {
      if (yieldDocumentation(node, context)?.hasDescription === false) context.report(node, { name: node.name });
    },
  },
});
