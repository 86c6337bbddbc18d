import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "E1124",
  name: "redundant-keyword-arg",
  reach: "project",
  rationale: "A parameter that gets two values raises `TypeError`.",
  message: ({ callee, name }: { callee: string; name: string }) =>
    `\`${name}\` is passed to \`${callee}\` both by position and by keyword: keep one`,
  visit: reportMismatches("redundant"),
});
