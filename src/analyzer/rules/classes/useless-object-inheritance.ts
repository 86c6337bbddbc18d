import type { Edit } from "../../finding.js";
import type { ClassDef, Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { hasComments, removeListItem, replace, withParentheses } from "../support/edits.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";

function removeBase(node: ClassDef, base: Expression): Edit[] | undefined {
  if (node.bases.length + node.keywords.length > 1) return removeListItem(base);
  const { tokens } = node.root;
  const open = tokens.indexAt(withParentheses(base).start) - 1;
  const list = { start: tokens.end(open - 1), end: tokens.end(tokens.partner(open)) };
  return hasComments(node.root, list) ? undefined : [replace(list, "")];
}

export default defineRule({
  id: "R0205",
  name: "useless-object-inheritance",
  reach: "module",
  rationale: "Every class inherits from `object` in Python 3, so naming it adds nothing.",
  message: (args: { name: string }) => `\`${args.name}\` inherits from \`object\` anyway: remove it from the bases`,
  fixSafety: "safe",
  visit: {
    ClassDef(node, { report, scopes }) {
      for (const base of node.bases) {
        if (!scopes.isBuiltin(base, "object")) continue;
        // A metaclass, which another base may bring, sees the bases as they are written.
        const isUnsafe = node.bases.length + node.keywords.length > 1 || !isSurelyBuiltin(base, scopes);
        report(node, { name: node.name }, { fix: removeBase(node, base), isUnsafe });
      }
    },
  },
});
