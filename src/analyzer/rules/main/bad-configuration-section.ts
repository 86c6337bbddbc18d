import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0014",
  name: "bad-configuration-section",
  reach: "module",
  rationale: "Options in a table where Pylint does not look have no effect.",
  message: (args: { problem: string }) => args.problem,
  // Reported where the configuration is read.
  visit: {},
});
