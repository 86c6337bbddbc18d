// What the rules about subscripts in a loop share, for `for` statements and comprehensions alike.
import type { Scopes } from "../../../scopes/scope.js";
import type { Comprehension, Expression, For, Name, Node, Subscript } from "../../../syntax/ast.js";
import { blockContains, contains, descendants } from "../../../syntax/navigate.js";
import type { ProjectContext, Visitors } from "../../define-rule.js";

export type Loop = For | Comprehension;

export function visitLoops<Args>(
  check: (loop: Loop, context: ProjectContext<Args>) => void,
): Visitors<ProjectContext<Args>> {
  const visit = (loop: Loop, context: ProjectContext<Args>) => {
    if (!loop.isAsync) check(loop, context);
  };
  return { For: visit, Comprehension: visit };
}

/** In source order. */
export function subscriptsIn(loop: Loop): Subscript[] {
  if (loop.kind === "For") return descendants(loop, "Subscript").filter((node) => blockContains(loop.body, node));
  return descendants(loop.parent, "Subscript").filter((node) => !contains(loop.iter, node));
}

/** Whether `node` reads the loop's own variable, and not a namesake of an inner scope. */
export function readsTarget(node: Expression, target: Name, scopes: Scopes): boolean {
  return node.kind === "Name" && node.id === target.id && scopes.resolve(node) === scopes.resolve(target);
}

/** Whether the loop's body gives the target another value above `use`. */
export function isReboundBefore(use: Node, target: Expression, scopes: Scopes): boolean {
  return descendants(target, "Name").some((name) =>
    scopes.resolve(name)?.bindings.some(({ node }) => node.index > target.last && node.index < use.index),
  );
}

/**
 * The lookups that can be replaced by the loop's value. A write to any subscript may change the container, so
 * those after it are left out, and all are when an inner loop could come back to them.
 */
export function lookupsBeforeWrite(
  loop: Loop,
  subscripts: readonly Subscript[],
  isLookup: (node: Subscript) => boolean,
): Subscript[] {
  const write = subscripts.findIndex(({ ctx }) => ctx !== "load");
  if (write < 0) return subscripts.filter(isLookup);
  return hasInnerLoop(loop) ? [] : subscripts.slice(0, write).filter(isLookup);
}

export function hasInnerLoop(loop: Loop): boolean {
  return descendants(loop, "For").length > 1 || descendants(loop, "While").length > 0;
}
