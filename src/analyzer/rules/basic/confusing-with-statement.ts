import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

export default defineRule({
  id: "W0124",
  name: "confusing-with-statement",
  reach: "statement",
  rationale: "`with a as b, c` looks like unpacking into two names, but enters `c` as a second context manager.",
  message: (args: { name: string; code: string }) =>
    `\`as ${args.name}, ${args.code}\` reads like unpacking: bracket the names if it is, or else nest two \`with\` statements`,
  visit: {
    With(node, { report }) {
      if (node.isAsync) return;
      for (const [index, { context, target }] of node.items.entries()) {
        const previous = node.items[index - 1]?.target;
        if (previous?.kind === "Name" && !target && context.kind !== "Call")
          report(node, { name: previous.id, code: excerptOf(context) });
      }
    },
  },
});
