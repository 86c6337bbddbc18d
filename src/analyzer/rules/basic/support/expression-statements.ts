import type { Expr } from "../../../syntax/ast.js";

const ACTIONS = new Set(["Call", "Await", "Yield", "YieldFrom", "NamedExpr"]);

/** Whether the statement works out a value and drops it. Strings and `...` have rules of their own. */
export function dropsValue({ value, parent }: Expr): boolean {
  if (ACTIONS.has(value.kind)) return false;
  if (value.kind === "Constant" && (value.type === "str" || value.type === "Ellipsis")) return false;
  // Alone in a `try`, the expression is there to see whether it raises.
  return !(parent.kind === "Try" && parent.body.length === 1 && parent.body[0] === value.parent);
}
