// Where `break`, `continue` and `return` lead.
import type { Break, Continue, For, Node, Return, While } from "../../../syntax/ast.js";
import { blockContains, contains, frameOf } from "../../../syntax/navigate.js";

/** A loop's `else` block is outside the loop. */
export function loopOf(jump: Break | Continue): For | While | undefined {
  const frame = frameOf(jump);
  for (let outer = jump.parent; outer !== frame; outer = outer.parent) {
    if ((outer.kind === "For" || outer.kind === "While") && blockContains(outer.body, jump)) return outer;
  }
  return undefined;
}

export function isDirectlyInFinally(node: Node): boolean {
  return node.parent.kind === "Try" && blockContains(node.parent.finalbody, node);
}

/** Whether the jump leaves a `finally` block, which drops the exception in flight. */
export function leavesFinally(jump: Break | Return): boolean {
  let inner: Node = jump;
  while (inner.kind !== "Module" && inner.kind !== "FunctionDef" && !isDirectlyInFinally(inner)) inner = inner.parent;
  if (inner.kind === "Module" || inner.kind === "FunctionDef") return false;
  const loop = jump.kind === "Break" ? loopOf(jump) : undefined;
  return !loop || !contains(inner, loop);
}
