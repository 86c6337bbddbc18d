import { defineRule } from "../define-rule.js";
import { onNameProblems } from "./support/name-problems.js";

export default defineRule({
  id: "R0022",
  name: "useless-option-value",
  reach: "module",
  rationale: "Naming a message that no longer exists only misleads the reader.",
  message: (args: { problem: string }) => args.problem,
  visit: onNameProblems("useless-option-value"),
});
