import type { Scopes } from "../../scopes/scope.js";
import type { DictComp, Expression, ListComp, SetComp } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { isDunder, isNamed } from "../../syntax/shapes.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { operandText, replaceExpression } from "../support/expression-edits.js";
import { canUseBuiltin, isBuiltinCall, onlyItem, receiverOfCall } from "./support/expressions.js";

const BUILTINS = { ListComp: "list", SetComp: "set", DictComp: "dict" } as const;

export default defineRule({
  id: "R1721",
  name: "unnecessary-comprehension",
  reach: "module",
  rationale: "A comprehension that neither changes nor filters its items is a constructor call written the long way.",
  message: (args: { builtin: string }) => `This comprehension only copies its items: call \`${args.builtin}(...)\``,
  fixSafety: "safe",
  visit: { ListComp: check, SetComp: check, DictComp: check },
});

function check(node: ListComp | SetComp | DictComp, { report, scopes }: ModuleContext<{ builtin: string }>): void {
  const loop = onlyItem(node.generators);
  if (!loop || loop.isAsync || loop.ifs.length > 0) return;
  const { target, iter } = loop;
  if (!copies(node, target)) return;

  const builtin = BUILTINS[node.kind];
  const frame = frameOf(node);
  // `list` asks its argument for a length, which in `__len__` may be the very call that is running.
  const mayRecurse = isNamed(iter, "self") || (frame.kind === "FunctionDef" && isDunder(frame.name));
  const isUnsafe = mayRecurse || (target.kind === "Tuple" && !yieldsTuples(iter, scopes));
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

/** Otherwise unpacking may turn lists into tuples, and `dict` would copy a mapping rather than unpack its keys. */
function yieldsTuples(iter: Expression, scopes: Scopes): boolean {
  return (
    receiverOfCall(iter, "items") !== undefined ||
    ["zip", "enumerate"].some((name) => isBuiltinCall(iter, scopes, name))
  );
}
