import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "E1123",
  name: "unexpected-keyword-arg",
  reach: "project",
  rationale: "A keyword that matches no parameter raises `TypeError`.",
  message: ({ callee, name }: { callee: string; name: string }) =>
    `\`${callee}\` has no parameter named \`${name}\`: remove the argument or correct its name`,
  visit: reportMismatches("unexpected"),
});
