import type { Binding } from "../../scopes/scope.js";
import { defineRule } from "../define-rule.js";
import { replaceExpression } from "../support/expression-edits.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "R1722",
  name: "consider-using-sys-exit",
  reach: "module",
  rationale:
    "`exit` and `quit` are meant for the interactive prompt, and are missing under `python -S` and in frozen programs.",
  message: (args: { name: string }) => `Call \`sys.exit\` instead of \`${args.name}\``,
  // The builtins also close standard input.
  fixSafety: "unsafe",
  visit: {
    only: callsNamed("exit", "quit"),
    Call(node, { report, scopes }) {
      const { func } = node;
      if (func.kind !== "Name" || (func.id !== "exit" && func.id !== "quit") || scopes.resolve(func)) return;
      if (scopes.module.starImports.some(({ module }) => module === "sys")) return;
      const hasSys = scopes.lookup("sys", scopes.scopeOf(node))?.bindings.every(importsSys);
      const fix = hasSys && node.keywords.length === 0 ? replaceExpression(func, "sys.exit") : undefined;
      report(node, { name: func.id }, { fix });
    },
  },
});

function importsSys({ node }: Binding): boolean {
  return node.kind === "Alias" && node.name === "sys" && node.parent.kind === "Import";
}
