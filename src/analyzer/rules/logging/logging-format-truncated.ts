import { defineRule } from "../define-rule.js";
import { visitMismatches } from "./support/log-mismatches.js";

export default defineRule({
  id: "E1201",
  name: "logging-format-truncated",
  reach: "project",
  rationale: "Logging cannot format a message that stops inside a conversion, and prints a traceback in its place.",
  message: (args: { detail: string }) =>
    `The message \`${args.detail}\` ends inside a conversion: finish it, or write \`%%\` for a percent sign`,
  visit: visitMismatches("truncated"),
});
