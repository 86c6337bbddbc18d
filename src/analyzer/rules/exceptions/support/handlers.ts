// Questions about `except` clauses.
import type { Edit } from "../../../finding.js";
import type { Model } from "../../../inference/model.js";
import { onlyValue } from "../../../inference/values/value-sets.js";
import type { ClassValue } from "../../../inference/values/values.js";
import type { ExceptHandler, Expression, Node } from "../../../syntax/ast.js";
import { isStatement } from "../../../syntax/navigate.js";
import type { ProjectContext } from "../../define-rule.js";
import { withParentheses } from "../../support/edits.js";
import { operandText, rewrite } from "../../support/expression-edits.js";

type Context = Pick<ProjectContext<unknown>, "model" | "options" | "scopes">;

/** The members of the tuple that follows `except`, or else the one expression there. `A or B` has its own message. */
export function writtenTypes({ type }: ExceptHandler): readonly Expression[] {
  if (type?.kind === "Tuple") return type.elts;
  return type && type.kind !== "BoolOp" ? [type] : [];
}

/** The written types that can each be only one class. */
export function certainClasses(handler: ExceptHandler, { model, options, scopes }: Context): ClassValue[] {
  return writtenTypes(handler).flatMap((type) => {
    const value = onlyValue(model.infer(type));
    if (value?.kind !== "class") return [];
    // Before Python 3.11, modules such as `asyncio` had a timeout class of their own.
    const isAlias = value.qualifiedName === "builtins.TimeoutError" && !scopes.isBuiltin(type, "TimeoutError");
    return isAlias && options["py-version"][1] < 11 ? [] : [value];
  });
}

/** Whether the handler's own block raises, and so swallows nothing. A `raise` in a nested block does not count. */
export function raisesDirectly({ body }: ExceptHandler): boolean {
  return body.some(({ kind }) => kind === "Raise");
}

/** The nearest handler whose block runs `node`. A function defined in that block runs later. */
export function activeHandler(node: Node): ExceptHandler | undefined {
  for (let child = node, { parent } = node; parent.kind !== "Module"; child = parent, parent = parent.parent) {
    if (parent.kind === "ExceptHandler") return parent;
    if (parent.kind === "FunctionDef" && isStatement(child)) return undefined;
  }
  return undefined;
}

/** Turns a handler's `A or B` or `A | B` into `(A, B)`, when every operand is a class or comes from another package. */
export function rewriteAsTuple(type: Expression, operands: readonly Expression[], model: Model): Edit[] | undefined {
  const isClass = (operand: Expression) =>
    model.infer(operand).every(({ kind }) => kind === "class" || kind === "external");
  if (!operands.every(isClass)) return undefined;
  const span = withParentheses(type);
  return rewrite(type, span, `(${operands.map((operand) => operandText(operand)).join(", ")})`);
}
