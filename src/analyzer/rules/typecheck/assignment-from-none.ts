import { defineRule } from "../define-rule.js";
import { emptyResultOf } from "./support/assigned-calls.js";

export default defineRule({
  id: "E1128",
  name: "assignment-from-none",
  reach: "project",
  rationale: "The variable can only ever be `None`, which is seldom what was meant.",
  message: ({ callee }: { callee: string }) => `\`${callee}\` only ever returns \`None\`: call it without assigning`,
  visit: {
    Assign(node, context) {
      const result = emptyResultOf(node, context);
      if (result?.returns === "None") context.report(node, { callee: result.callee }, { related: result.related });
    },
  },
});
