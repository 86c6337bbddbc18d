import { defineRule } from "../define-rule.js";
import { yieldDocumentation } from "./support/results.js";

export default defineRule({
  id: "W9014",
  name: "missing-yield-type-doc",
  reach: "project",
  rationale: "Without a type in the signature or the docstring, callers must guess what a generator gives.",
  message: (args: { name: string }) =>
    `No type is given for what \`${args.name}\` yields: add one to the signature or the docstring`,
  visit: {
    FunctionDef(node, context) {
      if (yieldDocumentation(node, context)?.hasType === false) context.report(node, { name: node.name });
    },
  },
});
