import { defineRule } from "../define-rule.js";
import { checkCall, MISMATCHED_CALLS } from "../support/call-check.js";

export default defineRule({
  id: "E3102",
  name: "positional-only-arguments-expected",
  reach: "project",
  rationale: "Naming a parameter that stands before `/` raises `TypeError`.",
  message: ({ callee, names }: { callee: string; names: string }) =>
    `\`${callee}\` takes ${names} by position only: drop the keyword`,
  visit: {
    only: MISMATCHED_CALLS,
    Call(node, context) {
      const check = checkCall(node, context);
      const named = check?.mismatches.filter(({ kind }) => kind === "positional-only") ?? [];
      if (!check || named.length === 0) return;
      context.report(
        node,
        { callee: check.callee.name, names: named.map(({ name }) => `\`${name}\``).join(", ") },
        { related: check.related },
      );
    },
  },
});
