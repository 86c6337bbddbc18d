import { unanimous } from "../../../inference/values/value-sets.js";
import type { BoolOp, Expression } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";
import { hasPart } from "./expressions.js";
import { isCondition } from "./truth-tests.js";

/** A constant outcome, `reducible` when only some operands are constant, and undefined when none is. */
type Folded = boolean | "reducible" | undefined;

type Context = Pick<ProjectContext<never>, "model" | "scopes">;

export function foldCondition(node: BoolOp, context: Context): Folded {
  return isCondition(node, context.scopes) ? fold(node, context) : undefined;
}

function fold(node: Expression, context: Context): Folded {
  if (node.kind !== "BoolOp") {
    // A name may be a setting that only happens to have one value today.
    if (hasPart(node, "Name")) return undefined;
    return unanimous(context.model.infer(node), (value) => context.model.truthOf(value));
  }
  const operands = node.values.map((value) => fold(value, context));
  const deciding = node.op === "or";
  if (operands.includes(deciding)) return deciding;
  if (operands.every((operand) => operand === !deciding)) return !deciding;
  return operands.some((operand) => operand !== undefined) ? "reducible" : undefined;
}
