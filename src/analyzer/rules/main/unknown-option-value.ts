import { problemWithName } from "../../config/messages/unknown-names.js";
import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0012",
  name: "unknown-option-value",
  reach: "module",
  rationale: "A misspelt message name switches nothing on or off.",
  message: (args: { problem: string }) => args.problem,
  visit: {
    Module(tree, { report, options }) {
      for (const { line, names, action } of pragmasOf(tree)) {
        if (action === "skip-file") continue;
        for (const { text } of names) {
          const problem = problemWithName(text, options);
          if (problem?.symbol === "unknown-option-value") report({ line }, { problem: problem.message });
        }
      }
    },
  },
});
