import { remember } from "../../../project/memo.js";
import type { Scopes, Variable } from "../../../scopes/scope.js";
import type { Name } from "../../../syntax/ast.js";

/** Everything that needs the variable to be bound, in source order: reads, `+=` and `del`. */
export function usesOf({ references, bindings }: Variable): readonly Name[] {
  const targets = bindings.flatMap(({ kind, node }) => (kind === "augmented" || kind === "deletion" ? node : []));
  return targets.length === 0 ? references : [...references, ...targets].sort((a, b) => a.index - b.index);
}

const unresolvedByModule = new WeakMap<Scopes, ReadonlySet<string>>();

/** The names that the module reads and does not bind. */
export function unresolvedNames(scopes: Scopes): ReadonlySet<string> {
  return remember(unresolvedByModule, scopes, () => new Set(scopes.unresolved.map(({ id }) => id)));
}
