import type { DictComp, Expression, ListComp, SetComp } from "../../syntax/ast.js";
import { hasUnpacking, isNamed } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext, type ProjectFacts } from "../define-rule.js";
import { operandText, replaceExpression } from "../support/expression-edits.js";
import { COLLECTIONS, hasExactType, ITERATORS } from "../support/fix-proofs/exact-types.js";
import { canUseBuiltin, isBuiltinCall, onlyItem } from "./support/expressions.js";

const BUILTINS = { ListComp: "list", SetComp: "set", DictComp: "dict" } as const;

export default defineRule({
  id: "R1721",
  name: "unnecessary-comprehension",
  reach: "project",
  rationale: "A comprehension that neither changes nor filters its items is a constructor call written the long way.",
  message: (args: { builtin: string }) => `This comprehension only copies its items: call \`${args.builtin}(...)\``,
  fixSafety: "safe",
  visit: { ListComp: check, SetComp: check, DictComp: check },
});

function check(node: ListComp | SetComp | DictComp, context: ProjectContext<{ builtin: string }>): void {
  const { report, scopes } = context;
  const loop = onlyItem(node.generators);
  if (!loop || loop.isAsync || loop.ifs.length > 0) return;
  const { target, iter } = loop;
  if (!copies(node, target)) return;

  const builtin = BUILTINS[node.kind];
  // `list` also calls `__len__`, which may be a query, and `set` passes over the `__iter__` of a subclass of `set`.
  const isUnsafe =
    target.kind === "Tuple"
      ? tupleLengthOf(iter, context) !== target.elts.length
      : !hasExactType(iter, [...COLLECTIONS, ...ITERATORS], context);
  const fix = canUseBuiltin(builtin, node, scopes)
    ? replaceExpression(node, `${builtin}(${operandText(iter)})`)
    : undefined;
  report(node, { builtin }, { fix, isUnsafe });
}

function copies(node: ListComp | SetComp | DictComp, target: Expression): boolean {
  if (target.kind === "Name") return node.kind !== "DictComp" && isNamed(node.elt, target.id);
  const parts = node.kind === "DictComp" ? [node.key, node.value] : node.elt.kind === "Tuple" ? node.elt.elts : [];
  if (target.kind !== "Tuple" || parts.length === 0 || parts.length !== target.elts.length) return false;
  return target.elts.every((name, index) => name.kind === "Name" && isNamed(parts[index], name.id));
}

/** Unless the items are tuples, unpacking may turn lists into tuples, and `dict` would copy a mapping. */
function tupleLengthOf(iter: Expression, facts: ProjectFacts): number | undefined {
  if (hasExactType(iter, ["dict_items", "enumerate"], facts)) return 2;
  const isZip = isBuiltinCall(iter, facts.scopes, "zip") && hasExactType(iter, ["zip"], facts);
  return isZip && !hasUnpacking(iter) ? iter.args.length : undefined;
}
