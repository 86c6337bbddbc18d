import type { Grade } from "../../../finding.js";
import type { Model } from "../../../inference/model.js";
import type { Expr, Expression } from "../../../syntax/ast.js";
import { finalName } from "../../../syntax/shapes.js";

const ACTIONS = new Set(["Call", "Await", "Yield", "YieldFrom", "NamedExpr"]);

/** Whether the statement works out a value and drops it. Strings and `...` have rules of their own. */
export function dropsValue({ value, parent }: Expr): boolean {
  if (ACTIONS.has(value.kind)) return false;
  if (value.kind === "Constant" && (value.type === "str" || value.type === "Ellipsis")) return false;
  // Alone in a `try`, the expression is there to see whether it raises.
  return !(parent.kind === "Try" && parent.body.length === 1 && parent.body[0] === value.parent);
}

/** Libraries give these an effect: `extract >> load` orders two tasks, and `out << text` writes. */
const OVERLOADED_FOR_EFFECT = new Set([">>", "<<", "|", "&", "@"]);

/**
 * `total == 0` and `count + 1` lack an `=` or an `assert`, and `file.close` its brackets. Other shapes are written for
 * what they do on the way: `[print(x) for x in xs]`, `ready and start()`, `cache[key]`, `order.lazy_total`.
 */
export function gradeOfDropped(statement: Expr, model: Model): Grade {
  const isSlip = (value: Expression): boolean => {
    if (value.kind === "BinOp") return !OVERLOADED_FOR_EFFECT.has(value.op);
    if (value.kind === "Tuple") return value.elts.some(isSlip);
    if (value.kind !== "Name" && value.kind !== "Attribute")
      return ["Compare", "UnaryOp", "JoinedStr"].includes(value.kind);
    const { parent } = statement;
    // A local at the end of a function lacks its `return`.
    if (value.kind === "Name" && parent.kind === "FunctionDef" && parent.body.at(-1) === statement) return true;
    const kind = model.inferOne(value)?.kind;
    return kind === "function" || kind === "method";
  };
  return isSlip(statement.value) && !isMeantToRaise(statement) ? "likely" : "advice";
}

/** The last statement under `with pytest.raises(TypeError):` or `try:` is there to see what it raises. */
function isMeantToRaise(statement: Expr): boolean {
  const { parent } = statement;
  if (parent.kind === "Try") return parent.body.at(-1) === statement;
  return (
    parent.kind === "With" &&
    parent.items.some(({ context }) => context.kind === "Call" && /raises|warns/i.test(finalName(context.func) ?? ""))
  );
}
