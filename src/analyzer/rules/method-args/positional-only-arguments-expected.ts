import { defineRule } from "../define-rule.js";
import { checkedCall, MISMATCHED_CALLS } from "../support/call-check.js";
import { proofExtras } from "../support/evidence.js";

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
      const check = checkedCall(node, context);
      const named = check?.mismatches.filter(({ kind }) => kind === "positional-only") ?? [];
      if (!check || named.length === 0) return;
      context.report(
        node,
        { callee: check.callee.name, names: named.map(({ name }) => `\`${name}\``).join(", ") },
        proofExtras(check.proof, check.claim, check.callee.fn.node, context),
      );
    },
  },
});
