import type { Scopes } from "../../scopes/scope.js";
import type { Expression } from "../../syntax/ast.js";

/** The right side of `name = ...`, when `node` is a name that nothing else binds. */
export function assignedExpression(scopes: Scopes, node: Expression): Expression | undefined {
  const bindings = node.kind === "Name" ? scopes.resolve(node)?.bindings : undefined;
  const statement = bindings?.length === 1 ? bindings[0]?.node.parent : undefined;
  return statement?.kind === "Assign" || statement?.kind === "AnnAssign" ? statement.value : undefined;
}
