import { remember } from "../../../project/memo.js";
import type { Scopes } from "../../../scopes/scope.js";

const unresolvedByModule = new WeakMap<Scopes, ReadonlySet<string>>();

/** The names that the module reads and does not bind. */
export function unresolvedNames(scopes: Scopes): ReadonlySet<string> {
  return remember(unresolvedByModule, scopes, () => new Set(scopes.unresolved.map(({ id }) => id)));
}
