// Proof that Python refuses what an `except` clause names.
import type { Model } from "../../../inference/model.js";
import { isKnown, type KnownValue } from "../../../inference/values/values.js";
import type { BinOp, Expression } from "../../../syntax/ast.js";
import { describeValue } from "../../support/describe-value.js";
import { type Context, isPlainClass, wrongValueOf } from "./non-exceptions.js";

/** The operands of a chain such as `A | B | C`. */
export function chainedOperands(node: BinOp): Expression[] {
  const operands: Expression[] = [];
  let rest: Expression = node;
  for (; rest.kind === "BinOp" && rest.op === node.op; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

/** Describes the value of one written type, when it cannot be caught. Tuples do not nest in an `except` clause. */
export function describeUncatchable(node: Expression, context: Context): string | undefined {
  const { model } = context;
  if (node.kind === "BinOp" && node.op === "|") {
    const isClass = (operand: Expression) => model.infer(operand).every(({ kind }) => kind === "class");
    return chainedOperands(node).every(isClass) ? "a union of classes" : undefined;
  }
  const isMember = node.parent.kind === "Tuple";
  const isWrong = (value: KnownValue) => (isMember ? isNoExceptionClass(value, model) : cannotBeCaught(value, model));
  const value = node.kind === "Starred" ? undefined : wrongValueOf(node, isWrong, context);
  if (!value) return undefined;
  if (!isTuple(value)) return describeValue(model, value);
  return isMember ? "a tuple inside a tuple" : "a tuple that holds something else";
}

function isTuple(value: KnownValue): boolean {
  return value.kind === "sequence" && value.type === "tuple";
}

function cannotBeCaught(value: KnownValue, model: Model): boolean {
  if (value.kind !== "sequence" || !isTuple(value)) return isNoExceptionClass(value, model);
  return (value.items ?? []).some((item) =>
    item.values().every((member) => isKnown(member) && isNoExceptionClass(member, model)),
  );
}

function isNoExceptionClass(value: KnownValue, model: Model): boolean {
  if (value.kind === "class") return isPlainClass(value, model);
  if (value.kind !== "instance") return true;
  const mayPass = model.isSubclass(value.cls, "builtins.type") || model.isSubclass(value.cls, "builtins.tuple");
  return value.origin === "exact" && !mayPass && !model.hierarchyOf(value.cls).hasUnknownBase;
}
