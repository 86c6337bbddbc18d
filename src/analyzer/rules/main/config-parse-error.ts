import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "F0011",
  name: "config-parse-error",
  reach: "module",
  rationale: "A configuration that cannot be read leaves the project's own settings unused.",
  message: (args: { problem: string }) => args.problem,
  // Reported where the configuration is read.
  visit: {},
});
