import { isNotebook } from "../../syntax/notebook/notebook.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0001",
  name: "syntax-error",
  reach: "module",
  rationale: "Python refuses to load a file that it cannot parse, and no other rule can look into it.",
  message: ({ problem, isDamaged }: { problem: string; isDamaged?: boolean }) =>
    isDamaged ? `This notebook is damaged: ${problem}` : `Python cannot parse this file: ${problem}`,
  runsWithoutTree: true,
  visit: {
    Module(_, { parsed: { problem, notebook }, module, report }) {
      const isDamaged = isNotebook(module.path) && !notebook;
      // Pylint passes on CPython's offset, which counts from 1.
      if (problem) report({ line: problem.line, column: problem.column + 1 }, { problem: problem.message, isDamaged });
    },
    ExceptHandler({ type }, { options, scopes, report }) {
      if (type?.kind !== "Tuple" || type.isParenthesized || options["py-version"][1] >= 14) return;
      // `except OSError, error:` is Python 2. Two real classes are fine in 3.14, which a project at the default may use.
      const last = type.elts.at(-1);
      const isPython2 = last?.kind === "Name" && /^[a-z]/.test(last.id) && !scopes.resolve(last);
      if (isPython2 || options["py-version"][1] < 13) {
        report(type, {
          problem: "before Python 3.14, several exception types need parentheses, and a name needs `as`",
        });
      }
    },
  },
});
