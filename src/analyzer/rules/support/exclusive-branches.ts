import type { Node, Statement } from "../../syntax/ast.js";
import { blockContains, contains } from "../../syntax/navigate.js";

function areApart(first: readonly Statement[], second: readonly Statement[], a: Node, b: Node): boolean {
  return (blockContains(first, a) && blockContains(second, b)) || (blockContains(first, b) && blockContains(second, a));
}

/** Whether two nodes sit in alternative branches of an `if` or a `try`. A handler is the alternative to the body. */
export function areInExclusiveBranches(a: Node, b: Node): boolean {
  let common = a;
  while (!contains(common, b) && common.kind !== "Module") common = common.parent;
  if (common.kind === "If") return areApart(common.body, common.orelse, a, b);
  if (common.kind !== "Try") return false;
  const { handlers, finalbody } = common;
  return [a, b].some((node) => blockContains(handlers, node)) && ![a, b].some((node) => blockContains(finalbody, node));
}
