import { defineRule } from "../define-rule.js";
import { emptyResultOf } from "./support/assigned-calls.js";

export default defineRule({
  id: "E1111",
  name: "assignment-from-no-return",
  reach: "project",
  rationale: "The variable can only ever be `None`, which is seldom what was meant.",
  message: ({ callee, instead }: { callee: string; instead: string | undefined }) =>
    `\`${callee}\` returns nothing: ${instead ? `use \`${instead}()\` to get a result` : "call it without assigning"}`,
  visit: {
    Assign(node, context) {
      const result = emptyResultOf(node, context);
      if (result?.returns !== "nothing") return;
      const { callee, related } = result;
      const pair = context.options["known-side-effects-only-functions"].find((entry) => entry.startsWith(`${callee}:`));
      context.report(node, { callee, instead: pair?.slice(callee.length + 1) }, { related });
    },
  },
});
