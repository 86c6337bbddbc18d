import type { Scopes } from "../../scopes/scope.js";
import type { Expression, For, Node } from "../../syntax/ast.js";
import { enclosing, frameOf } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { isBuiltinCall, isSameExpression, numberOf, onlyItem } from "./support/expressions.js";
import { subscriptsIn } from "./support/loops.js";

export default defineRule({
  id: "C0200",
  name: "consider-using-enumerate",
  reach: "module",
  rationale: "`enumerate` gives each item with its index, without counting and looking up by hand.",
  message: (args: { items: string }) => `Iterate over \`enumerate(${args.items})\` instead of \`range(len(...))\``,
  visit: {
    For(node, { report, scopes }) {
      const { target } = node;
      const items = measuredBy(node.iter, scopes);
      if (node.isAsync || target.kind !== "Name" || (items?.kind !== "Name" && items?.kind !== "Attribute")) return;
      const frame = frameOf(node);
      // `enumerate(self)` would call this very method.
      if (frame.kind === "FunctionDef" && frame.name === "__iter__" && isNamed(items, frame.parameters[0]?.name ?? ""))
        return;
      const isIndexed = subscriptsIn(node).some(
        (it) => isNamed(it.slice, target.id) && isSameExpression(it.value, items) && isInOwnScope(it, node, scopes),
      );
      if (isIndexed) report(node, { items: excerptOf(items) });
    },
  },
});

/** Like Pylint, this counts a comprehension's first iterable as part of the comprehension. */
function isInOwnScope(use: Node, loop: For, scopes: Scopes): boolean {
  return scopes.scopeOf(use) === scopes.scopeOf(loop) && !enclosing(use, "Comprehension");
}

/** The `items` of `range(len(items))` or `range(0, len(items))`. */
function measuredBy(iter: Expression, scopes: Scopes): Expression | undefined {
  if (!isBuiltinCall(iter, scopes, "range")) return undefined;
  const [first, second, step] = iter.args;
  if (!first || step || (second && numberOf(first) !== 0)) return undefined;
  const stop = second ?? first;
  return isBuiltinCall(stop, scopes, "len") ? onlyItem(stop.args) : undefined;
}
