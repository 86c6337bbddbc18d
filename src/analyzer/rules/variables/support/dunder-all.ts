import type { Scopes } from "../../../scopes/scope.js";
import type { Expression } from "../../../syntax/ast.js";

/** What the module's own top-level statements assign or add to `__all__`. */
export function valuesOfAll(scopes: Scopes, kind: "assignment" | "augmented"): Expression[] {
  return (scopes.module.variables.get("__all__")?.bindings ?? []).flatMap((binding) => {
    const statement = binding.node.parent;
    if (binding.kind !== kind || statement.parent.kind !== "Module") return [];
    const isAssignment =
      statement.kind === "Assign" || statement.kind === "AnnAssign" || statement.kind === "AugAssign";
    return (isAssignment && statement.value) || [];
  });
}

/** The entries that are written out. None when the module may take entries away again. */
export function entriesOfAll(scopes: Scopes): Expression[] {
  const references = scopes.module.variables.get("__all__")?.references ?? [];
  if (references.some(({ parent }) => parent.kind === "Attribute" && parent.attr === "remove")) return [];
  const entries: Expression[] = [];
  const pending = [...valuesOfAll(scopes, "assignment").slice(-1), ...valuesOfAll(scopes, "augmented")];
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (value.kind === "BinOp" && value.op === "+") pending.push(value.left, value.right);
    else if (value.kind === "List" || value.kind === "Tuple") {
      for (const entry of value.elts) if (entry.kind !== "Starred") entries.push(entry);
    }
  }
  return entries;
}
