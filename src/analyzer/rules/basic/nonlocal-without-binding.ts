import type { Scope } from "../../scopes/scope.js";
import { defineRule } from "../define-rule.js";

function isBoundOutside(scope: Scope, name: string): boolean {
  for (let outer = scope.parent; outer; outer = outer.parent) {
    if (outer.kind === "class" && name === "__class__") return true;
    if (outer.kind !== "function") continue;
    if (outer.globals.has(name)) return false;
    if (outer.variables.has(name) && !outer.nonlocals.has(name)) return true;
  }
  return false;
}

export default defineRule({
  id: "E0117",
  name: "nonlocal-without-binding",
  reach: "module",
  rationale: "Python refuses to compile `nonlocal` unless an enclosing function has that variable.",
  message: (args: { name: string }) =>
    `No enclosing function has a variable \`${args.name}\`: assign it there, or use \`global\``,
  visit: {
    Nonlocal(node, { scopes, report }) {
      for (const name of node.names) if (!isBoundOutside(scopes.scopeOf(node), name)) report(node, { name });
    },
  },
});
