import type { Model } from "../../../inference/model.js";
import { onlyValue } from "../../../inference/values/value-sets.js";
import type { BoolOp, Expression } from "../../../syntax/ast.js";

export interface AndOr {
  readonly condition: Expression;
  readonly chosen: Expression;
  readonly fallback: Expression;
  /** Whether `chosen` is true; undefined when it may be either. */
  readonly truth: boolean | undefined;
}

/** `condition and chosen or fallback`, as the whole value of an assignment or `return`. */
export function andOrOf(node: BoolOp, model: Model): AndOr | undefined {
  if (node.op !== "or" || (node.parent.kind !== "Assign" && node.parent.kind !== "Return")) return undefined;
  const [both, fallback, more] = node.values;
  if (both?.kind !== "BoolOp" || both.op !== "and" || !fallback || fallback.kind === "BoolOp" || more) return undefined;
  const [condition, chosen, third] = both.values;
  if (!condition || !chosen || chosen.kind === "BoolOp" || third) return undefined;
  // A test in the middle makes it plain logic, and no choice between two values.
  const value = chosen.kind === "Compare" ? undefined : onlyValue(model.infer(chosen));
  return { condition, chosen, fallback, truth: value && model.truthOf(value) };
}
