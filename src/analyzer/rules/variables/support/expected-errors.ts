import type { Expression, Node } from "../../../syntax/ast.js";
import { blockContains } from "../../../syntax/navigate.js";
import { finalName } from "../../../syntax/shapes.js";

/** Whether a `try` around the node names one of the exceptions, or a `with` suppresses or asserts it. */
export function isExpectedToRaise(node: Node, ...exceptions: string[]): boolean {
  const names = (type: Expression | undefined): boolean =>
    type?.kind === "Tuple" ? type.elts.some(names) : type !== undefined && exceptions.includes(finalName(type) ?? "");
  for (let { parent } = node; parent.kind !== "Module" && parent.kind !== "FunctionDef"; parent = parent.parent) {
    if (parent.kind === "Try" && blockContains(parent.body, node)) {
      if (parent.handlers.some(({ type }) => names(type))) return true;
    } else if (parent.kind === "With" && blockContains(parent.body, node)) {
      if (parent.items.some(({ context }) => context.kind === "Call" && context.args.some(names))) return true;
    }
  }
  return false;
}
