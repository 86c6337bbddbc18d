import { defineRule } from "../define-rule.js";
import { visitMismatches } from "./support/log-mismatches.js";

export default defineRule({
  id: "E1200",
  name: "logging-unsupported-format",
  reach: "project",
  rationale: "Logging cannot format a message with an unknown conversion, and prints a traceback in its place.",
  message: (args: { detail: string }) =>
    `${args.detail} is no \`%\` conversion: correct it, or write \`%%\` for a percent sign`,
  visit: visitMismatches("unknown-conversion"),
});
