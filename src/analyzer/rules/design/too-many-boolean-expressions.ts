import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

function countOperands(node: Expression): number {
  return node.kind === "BoolOp" ? node.values.reduce((sum, value) => sum + countOperands(value), 0) : 1;
}

export default defineRule({
  id: "R0916",
  name: "too-many-boolean-expressions",
  reach: "statement",
  rationale: "A condition of many parts is hard to read and easy to get wrong.",
  message: (args: { count: number; limit: number }) =>
    `The condition has ${args.count} parts, over the limit of ${args.limit}: give some of them a name`,
  visit: {
    If({ test }, { options, report }) {
      if (test.kind !== "BoolOp") return;
      const limit = options["max-bool-expr"];
      const count = countOperands(test);
      if (count > limit) report(test, { count, limit });
    },
  },
});
