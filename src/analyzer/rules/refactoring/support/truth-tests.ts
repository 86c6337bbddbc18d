// Expressions of which only the truth is used.

import type { Edit } from "../../../finding.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Expression } from "../../../syntax/ast.js";
import { isNamed } from "../../../syntax/shapes.js";
import { operandText, Precedence, replaceExpression, replaceWithPart } from "../../support/expression-edits.js";
import { isSurelyBuiltin } from "../../support/fix-proofs/names.js";
import { canUseBuiltin, isBuiltinCall } from "./expressions.js";

/** Whether it is a whole condition, or the argument of `bool`. */
export function isCondition(node: Expression, scopes: Scopes): boolean {
  const { parent } = node;
  switch (parent.kind) {
    case "If":
    case "While":
    case "IfExp":
    case "Assert":
      return parent.test === node;
    case "Comprehension":
      return parent.ifs.includes(node);
    default:
      return isBuiltinCall(parent, scopes, "bool") && parent.args[0] === node;
  }
}

/** The whole `and` or `or` expression of which the node is an operand, or else the node. */
export function outermostBoolOp(node: Expression): Expression {
  let outer = node;
  while (outer.parent.kind === "BoolOp") outer = outer.parent;
  return outer;
}

export function onlyTruthMatters(node: Expression, scopes: Scopes): boolean {
  const outer = outermostBoolOp(node);
  return isCondition(outer, scopes) || (outer.parent.kind === "UnaryOp" && outer.parent.op === "not");
}

const BOOL_BUILTINS = ["isinstance", "issubclass", "hasattr", "callable", "bool", "any", "all"];

/** `likely` where an overloaded comparison could give something else, as those of arrays do. */
export function boolCertaintyOf(node: Expression, scopes: Scopes): "sure" | "likely" | undefined {
  if (node.kind === "UnaryOp") return node.op === "not" ? "sure" : undefined;
  if (node.kind === "Compare") return node.comparisons.every(({ op }) => /i[ns]/.test(op)) ? "sure" : "likely";
  if (node.kind !== "BoolOp") {
    const isTest = node.kind === "Call" && BOOL_BUILTINS.some((name) => isNamed(node.func, name));
    return isTest && isSurelyBuiltin(node.func, scopes) ? "sure" : undefined;
  }
  const parts = node.values.map((value) => boolCertaintyOf(value, scopes));
  if (parts.includes(undefined)) return undefined;
  return parts.includes("likely") ? "likely" : "sure";
}

/** `if a and b` asks a false `a` for its truth once, and `bool(a and b)` twice. */
export function isTestedTwice(value: Expression, scopes: Scopes): boolean {
  const hasSteps = value.kind === "BoolOp" || (value.kind === "Compare" && value.comparisons.length > 1);
  return hasSteps && boolCertaintyOf(value, scopes) !== "sure";
}

/** Replaces `node` with the truth of `value`, or with its opposite. */
export function replaceWithTruth(
  node: Expression,
  value: Expression,
  isNegated: boolean,
  scopes: Scopes,
): Edit[] | undefined {
  if (isNegated) return replaceExpression(node, `not ${operandText(value, Precedence.not)}`, Precedence.not);
  if (onlyTruthMatters(node, scopes) || boolCertaintyOf(value, scopes) === "sure") return replaceWithPart(node, value);
  return canUseBuiltin("bool", node, scopes) ? replaceExpression(node, `bool(${operandText(value)})`) : undefined;
}
