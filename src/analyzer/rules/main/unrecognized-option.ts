import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0015",
  name: "unrecognized-option",
  reach: "module",
  rationale: "A misspelt option has no effect, so the default holds without anyone noticing.",
  message: (args: { problem: string }) => args.problem,
  // Reported where the configuration is read.
  visit: {},
});
