// `if a < b: a = b` and its mirror images: what the `min` and `max` rules share.
import type { If } from "../../../syntax/ast.js";
import type { ModuleContext } from "../../define-rule.js";
import { excerptOf } from "../../support/excerpt.js";
import { operandText, rewrite } from "../../support/expression-edits.js";
import { canUseBuiltin, isInert, isSameExpression, onlyItem } from "./expressions.js";

type Builtin = "min" | "max";

export type Clamp = {
  readonly target: string;
};

export function clampMessage(builtin: Builtin): (args: Clamp) => string {
  return ({ target }) => `Write \`${target} = ${builtin}(${target}, ...)\` instead of this \`if\``;
}

export function checkClamp(builtin: Builtin) {
  return (node: If, { report, scopes }: ModuleContext<Clamp>): void => {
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
    // The builtin keeps the old value on a tie, evaluates the bound once, and always assigns.
    const isSafe = !comparison.op.endsWith("=") && target.kind === "Name" && isInert(bound);
    const fix = canUseBuiltin(builtin, node, scopes) ? rewrite(node, node, text) : undefined;
    report(node, { target: excerptOf(target) }, { fix, isUnsafe: !isSafe });
  };
}
