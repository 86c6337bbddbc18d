import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "E1125",
  name: "missing-kwoa",
  reach: "project",
  rationale: "A call that leaves out a required keyword-only argument raises `TypeError`.",
  message: ({ callee, name }: { callee: string; name: string }) =>
    `\`${callee}\` needs the keyword argument \`${name}\`, and this call gives none`,
  visit: reportMismatches("missing-keyword"),
});
