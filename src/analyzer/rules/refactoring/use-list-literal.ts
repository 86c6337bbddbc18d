import { defineRule } from "../define-rule.js";
import { replaceExpression } from "../support/expression-edits.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "R1734",
  name: "use-list-literal",
  reach: "module",
  rationale: "A literal is shorter than a call to `list`, and needs no name lookup.",
  message: () => "Write `[]` instead of `list()`",
  fixSafety: "safe",
  visit: {
    only: callsNamed("list"),
    Call(node, { report, scopes }) {
      if (node.args.length + node.keywords.length > 0 || !scopes.isBuiltin(node.func, "list")) return;
      report(node, undefined, { fix: replaceExpression(node, "[]"), isUnsafe: !isSurelyBuiltin(node.func, scopes) });
    },
  },
});
