import { defineRule } from "../define-rule.js";
import { countStatements } from "./support/size.js";

export default defineRule({
  id: "R0915",
  name: "too-many-statements",
  reach: "statement",
  rationale: "A long function is hard to name, to test and to keep in mind.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} statements, over the limit of ${args.limit}: split it`,
  visit: {
    FunctionDef(node, { options, report }) {
      const limit = options["max-statements"];
      const count = countStatements(node);
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
