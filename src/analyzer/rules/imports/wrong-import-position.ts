import type { Statement } from "../../syntax/ast.js";
import { bodyAfterDocstring, isDunder } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isImport, modulesOf, spelled } from "./support/statements.js";

export default defineRule({
  id: "C0413",
  name: "wrong-import-position",
  reach: "module",
  rationale: "Imports at the top show at a glance what a module depends on.",
  message: ({ name }: { name: string }) => `Move the import of \`${name}\` above the module's other code`,
  visit: {
    Module(module, { report, isEnabled }) {
      let code: Statement | undefined;
      for (const node of bodyAfterDocstring(module)) {
        if (endsImportSection(node)) code = node;
        if (!code || !isImport(node)) continue;
        // A pragma on the code before excuses the import. Reporting it there counts the pragma as used.
        const isExcused = !isEnabled("wrong-import-position", code.line);
        for (const name of modulesOf(node))
          report(isExcused ? { line: code.line } : node, { name: spelled(node, name) });
      }
    },
  },
});

/** `if`, `try`, `with` and `match` often prepare imports, and PEP 8 puts names like `__all__` before them. */
function endsImportSection(node: Statement): boolean {
  if (node.kind === "Assign") return !node.targets.every((target) => target.kind === "Name" && isDunder(target.id));
  return ["Expr", "FunctionDef", "ClassDef", "For", "While"].includes(node.kind);
}
