import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E1901",
  name: "bare-name-capture-pattern",
  reach: "statement",
  rationale: "A plain name in a `case` captures any subject instead of comparing with it, so no other case may follow.",
  message: ({ name }: { name: string }) =>
    `\`case ${name}\` matches everything, and Python refuses the cases after it: compare with a dotted name, or in a guard`,
  visit: {
    Match({ cases }, { report }) {
      for (const { pattern, guard } of cases.slice(0, -1)) {
        if (guard || pattern.kind !== "MatchAs" || pattern.pattern || !pattern.name) continue;
        report(pattern, { name: pattern.name.id });
      }
    },
  },
});
