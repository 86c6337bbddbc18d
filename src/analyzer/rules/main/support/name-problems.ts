import { type NameProblem, problemWithName } from "../../../config/messages/unknown-names.js";
import { pragmasOf } from "../../../config/pragmas/parse-pragmas.js";
import type { ModuleContext, Visitors } from "../../define-rule.js";

/** Reports the names in pragmas that have one kind of problem. The engine reports those in configuration files. */
export function onNameProblems(symbol: NameProblem["symbol"]): Visitors<ModuleContext<{ problem: string }>> {
  return {
    Module(tree, { report, options }) {
      for (const { line, names } of pragmasOf(tree).filter(({ action }) => action !== "skip-file")) {
        for (const { text } of names) {
          const problem = problemWithName(text, options);
          if (problem?.symbol === symbol) report({ line }, { problem: problem.message });
        }
      }
    },
  };
}
