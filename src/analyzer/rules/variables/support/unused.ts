// Which variables nothing uses.

import { remember } from "../../../project/memo.js";
import type { Binding, Scope, Scopes, Variable } from "../../../scopes/scope.js";
import type { Call } from "../../../syntax/ast.js";
import { contains, descendants } from "../../../syntax/navigate.js";
import type { ModuleFacts } from "../../define-rule.js";
import { hasIgnoredName } from "./ignored-names.js";
import { hasQuotedUse } from "./quoted-uses.js";

/** `a += 1` and `del a` need the variable, so they count as uses. */
export function isUnused(variable: Variable, scopes: Scopes): boolean {
  return (
    variable.references.length === 0 &&
    !variable.bindings.some(({ kind }) => kind === "augmented" || kind === "deletion") &&
    !hasQuotedUse(variable, scopes)
  );
}

/** For each of a function's variables, the first binding whose value goes unused. Parameters are left out. */
export function unusedLocals(scope: Scope, { scopes, options }: ModuleFacts): Binding[] {
  const unused: Binding[] = [];
  for (const variable of scope.variables.values()) {
    const { bindings } = variable;
    const binding = isUnused(variable, scopes) ? bindings[0] : bindings.find(isUnusedException);
    if (!binding || binding.kind === "parameter" || hasIgnoredName(binding, options)) continue;
    // A decorator may have handed the function on.
    if (binding.kind === "function" && binding.node.decorators.length > 0) continue;
    if (!isDeclaredNonlocal(variable) && !hasComprehensionNamesake(variable)) unused.push(binding);
  }
  return unused;
}

/** Pylint passes over a local name that any comprehension in the function also binds. */
export function hasComprehensionNamesake({ name, scope }: Variable): boolean {
  const binds = (inner: Scope): boolean =>
    (inner.kind === "comprehension" && inner.variables.has(name)) || inner.children.some(binds);
  return scope.children.some(binds);
}

/** The declaration would not compile without the variable. */
function isDeclaredNonlocal({ name, scope }: Variable): boolean {
  return descendants(scope.node, "Nonlocal").some(({ names }) => names.includes(name));
}

/** The name is unbound when its handler ends, so only a use within the handler can see the exception. */
function isUnusedException({ kind, node, variable }: Binding): boolean {
  if (kind !== "except") return false;
  const isInside = (use: Binding["node"]) => contains(node.parent, use);
  return (
    !variable.references.some(isInside) &&
    !variable.bindings.some((other) => other.kind === "deletion" && isInside(other.node))
  );
}

const lastLocalsCalls = new WeakMap<Scope, number>();

export function isSeenByLocals({ node, scope }: Binding, scopes: Scopes): boolean {
  const isOwnLocals = (call: Call) => scopes.isBuiltin(call.func, "locals") && scopes.scopeOf(call) === scope;
  return (
    node.index <
    remember(lastLocalsCalls, scope, () => descendants(scope.node, "Call").findLast(isOwnLocals)?.index ?? -1)
  );
}
