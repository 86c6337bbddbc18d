import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "E1120",
  name: "no-value-for-parameter",
  reach: "project",
  rationale: "A call that leaves out a required argument raises `TypeError`.",
  message: ({ callee, name }: { callee: string; name: string }) =>
    `\`${callee}\` needs an argument for \`${name}\`, and this call gives none`,
  visit: reportMismatches("missing"),
});
