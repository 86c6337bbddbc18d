import { defineRule } from "../define-rule.js";
import { visitMismatches } from "./support/log-mismatches.js";

export default defineRule({
  id: "E1205",
  name: "logging-too-many-args",
  reach: "project",
  rationale: "Unlike `print`, logging needs a placeholder for each argument, and loses the message without one.",
  message: (args: { detail: string }) =>
    `The message \`${args.detail}\` has fewer placeholders than arguments: add one for each`,
  visit: visitMismatches("too-many"),
});
