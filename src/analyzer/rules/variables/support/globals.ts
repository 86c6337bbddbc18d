import type { Scopes } from "../../../scopes/scope.js";
import { isModuleAttribute } from "../../../stdlib/builtin-names.js";
import type { Global } from "../../../syntax/ast.js";

export type GlobalFault = "not-assigned" | "undefined";

/** What is wrong with declaring `name` global here, beyond the declaration itself. */
function faultOf(node: Global, name: string, scopes: Scopes): GlobalFault | undefined {
  const scope = scopes.scopeOf(node);
  const bindings = scopes.module.variables.get(name)?.bindings ?? [];
  if (scope === scopes.module || bindings.some(({ kind }) => kind === "import")) return undefined;
  if (!bindings.some((binding) => binding.scope === scope)) return "not-assigned";
  return isModuleAttribute(name) || bindings.some((binding) => binding.scope === scopes.module)
    ? undefined
    : "undefined";
}

export function namesWithFault(node: Global, fault: GlobalFault, scopes: Scopes): string[] {
  return node.names.filter((name) => faultOf(node, name, scopes) === fault);
}
