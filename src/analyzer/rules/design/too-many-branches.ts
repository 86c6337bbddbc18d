import { defineRule } from "../define-rule.js";
import { countBranches } from "./support/size.js";

export default defineRule({
  id: "R0912",
  name: "too-many-branches",
  reach: "statement",
  rationale: "Each branch is one more case to understand and to test.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} branches, over the limit of ${args.limit}: move some into functions of their own`,
  visit: {
    FunctionDef(node, { options, report }) {
      const limit = options["max-branches"];
      const count = countBranches(node.body);
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
