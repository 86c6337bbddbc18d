import { defineRule } from "../define-rule.js";
import { onNameProblems } from "./support/name-problems.js";

export default defineRule({
  id: "W0012",
  name: "unknown-option-value",
  reach: "module",
  rationale: "A misspelt message name switches nothing on or off.",
  message: (args: { problem: string }) => args.problem,
  visit: onNameProblems("unknown-option-value"),
});
