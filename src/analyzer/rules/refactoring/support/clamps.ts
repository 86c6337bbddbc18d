// `if a < b: a = b` and its mirror images: what the `min` and `max` rules share.

import type { If } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";
import { excerptOf } from "../../support/excerpt.js";
import { operandText, rewrite } from "../../support/expression-edits.js";
import { isPure } from "../../support/fix-proofs/effects.js";
import { defersComparison, hasExactType, SCALARS } from "../../support/fix-proofs/exact-types.js";
import { canUseBuiltin, isSameExpression, onlyItem } from "./expressions.js";

type Builtin = "min" | "max";

export type Clamp = {
  readonly target: string;
};

export function clampMessage(builtin: Builtin): (args: Clamp) => string {
  return ({ target }) => `Write \`${target} = ${builtin}(${target}, ...)\` instead of this \`if\``;
}

export function checkClamp(builtin: Builtin) {
  return (node: If, context: ProjectContext<Clamp>): void => {
    const { report, scopes } = context;
    const { test } = node;
    const assignment = onlyItem(node.body);
    if (node.isElif || node.orelse.length > 0 || assignment?.kind !== "Assign" || test.kind !== "Compare") return;
    const target = onlyItem(assignment.targets);
    const comparison = onlyItem(test.comparisons);
    if (!comparison || !/^[<>]/.test(comparison.op) || test.left.kind === "Subscript") return;
    if (target?.kind !== "Name" && target?.kind !== "Attribute") return;

    const isTargetLeft = isSameExpression(test.left, target);
    if (!isTargetLeft && !isSameExpression(comparison.right, target)) return;
    const bound = assignment.value;
    if (!isSameExpression(bound, isTargetLeft ? comparison.right : test.left)) return;
    if ((comparison.op.startsWith("<") === isTargetLeft ? "max" : "min") !== builtin) return;

    const text = `${operandText(target)} = ${builtin}(${operandText(target)}, ${operandText(bound)})`;
    // `max(a, b)` asks `b > a`, keeps `a` on a tie, and always assigns, which in a class body makes an attribute.
    const asksAlike =
      !isTargetLeft || defersComparison(bound) || [target, bound].every((it) => hasExactType(it, SCALARS, context));
    const isSafe =
      asksAlike &&
      !comparison.op.endsWith("=") &&
      target.kind === "Name" &&
      scopes.scopeOf(node).kind !== "class" &&
      [target, bound].every((it) => isPure(it, context));
    const fix = canUseBuiltin(builtin, node, scopes) ? rewrite(node, node, text) : undefined;
    report(node, { target: excerptOf(target) }, { fix, isUnsafe: !isSafe });
  };
}
