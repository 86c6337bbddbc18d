import type { Statement } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";

/** The first block of a loop, an `if` or a `with` counts too. */
function countStatements(block: readonly Statement[]): number {
  let count = block.length;
  for (const it of block) {
    if (it.kind === "For" || it.kind === "While" || it.kind === "If" || it.kind === "With") {
      count += countStatements(it.body);
    }
  }
  return count;
}

export default defineRule({
  id: "W0717",
  name: "too-many-try-statements",
  reach: "statement",
  rationale:
    "The more a `try` block holds, the more likely its handlers catch an error that they were not written for.",
  message: (args: { count: number; limit: number }) =>
    `This \`try\` guards ${args.count} statements, and the limit is ${args.limit}: move out those that should not fail`,
  visit: {
    Try(node, { options, report }) {
      const count = countStatements(node.body);
      const limit = options["max-try-statements"];
      if (count > limit && !node.isStar) report(node, { count, limit });
    },
  },
});
