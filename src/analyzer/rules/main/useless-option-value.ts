import { problemWithName } from "../../config/messages/unknown-names.js";
import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "R0022",
  name: "useless-option-value",
  reach: "module",
  rationale: "Naming a message that no longer exists only misleads the reader.",
  message: (args: { problem: string }) => args.problem,
  visit: {
    Module(tree, { report, options }) {
      for (const { line, names, action } of pragmasOf(tree)) {
        if (action === "skip-file") continue;
        for (const { text } of names) {
          const problem = problemWithName(text, options);
          if (problem?.symbol === "useless-option-value") report({ line }, { problem: problem.message });
        }
      }
    },
  },
});
