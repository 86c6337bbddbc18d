import { defineRule } from "../define-rule.js";
import { returnDocumentation } from "./support/results.js";

export default defineRule({
  id: "W9012",
  name: "missing-return-type-doc",
  reach: "project",
  rationale: "Without a type in the signature or the docstring, callers must guess what they get back.",
  message: (args: { name: string }) =>
    `No type is given for what \`${args.name}\` returns: add one to the signature or the docstring`,
  visit: {
    FunctionDef(node, context) {
      if (returnDocumentation(node, context)?.hasType === false) context.report(node, { name: node.name });
    },
  },
});
