import { defineRule } from "../define-rule.js";
import { visitMismatches } from "./support/log-mismatches.js";

export default defineRule({
  id: "E1206",
  name: "logging-too-few-args",
  reach: "project",
  rationale: "A placeholder without an argument loses the message, or shows up in it unfilled.",
  message: (args: { detail: string }) =>
    `The message \`${args.detail}\` has more placeholders than arguments: pass a value for each`,
  visit: visitMismatches("too-few"),
});
