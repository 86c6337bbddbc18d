import { defineRule } from "../define-rule.js";
import { reportMismatches } from "../support/call-check.js";

export default defineRule({
  id: "E1121",
  name: "too-many-function-args",
  reach: "project",
  rationale: "A call with more positional arguments than the function takes raises `TypeError`.",
  message: ({ callee }: { callee: string; name: string }) =>
    `\`${callee}\` takes fewer positional arguments than this call gives: remove the extra ones`,
  visit: reportMismatches("too-many"),
});
