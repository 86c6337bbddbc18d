import type { Import, ImportFrom } from "../../syntax/ast.js";
import { enclosing, frameOf } from "../../syntax/navigate.js";
import { isNotebook } from "../../syntax/notebook/notebook.js";
import { defineRule, type ModuleContext } from "../define-rule.js";

type Args = { problem: string; isDamaged?: boolean };

export default defineRule({
  id: "E0001",
  name: "syntax-error",
  reach: "module",
  rationale: "Python refuses to load a file that it cannot parse, and no other rule can look into it.",
  message: ({ problem, isDamaged }: Args) =>
    isDamaged ? `This notebook is damaged: ${problem}` : `Python cannot parse this file: ${problem}`,
  runsWithoutTree: true,
  visit: {
    Module(_, { parsed: { problem, notebook }, module, report }) {
      const isDamaged = isNotebook(module.path) && !notebook;
      // Pylint passes on CPython's offset, which counts from 1.
      if (problem) report({ line: problem.line, column: problem.column + 1 }, { problem: problem.message, isDamaged });
    },
    Import: checkLazyImport,
    ImportFrom: checkLazyImport,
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

function checkLazyImport(node: Import | ImportFrom, { options, report }: ModuleContext<Args>): void {
  if (!node.isLazy) return;
  const minor = options["py-version"][1];
  if (frameOf(node).kind !== "Module" || enclosing(node, "Try")) {
    report(node, { problem: "a `lazy` import cannot stand in a function, a class or a `try`" });
  } else if (node.kind === "ImportFrom" && (node.module === "__future__" || node.names[0]?.name === "*")) {
    report(node, { problem: "an import of `*`, or from `__future__`, cannot be `lazy`" });
  } else if (minor < 15 && minor !== 13) {
    // 3.13 is the default, which a project that runs on 3.15 may have left as it is.
    report(node, { problem: "`lazy` imports need Python 3.15, and the project supports older versions" });
  }
}
