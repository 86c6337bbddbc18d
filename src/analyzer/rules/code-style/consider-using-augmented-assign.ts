import type { Model } from "../../inference/model.js";
import type { BinaryOperator, BinOp, Expression } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { operandText, rewrite } from "../support/expression-edits.js";

const COMMUTATIVE: readonly BinaryOperator[] = ["+", "*", "^", "&", "|"];

/** `totals[key]` is one place only when `key` is a constant. */
function isSamePlace(model: Model, target: Expression, operand: Expression): boolean {
  if (target.kind !== operand.kind || textOf(target) !== textOf(operand)) return false;
  if (target.kind === "Subscript") return model.constantOf(target.slice) !== undefined;
  return target.kind === "Name" || target.kind === "Attribute";
}

/** The `1` of `a = a + 1` and of `a = 1 + a`. */
function stepOf(model: Model, target: Expression, { left, op, right }: BinOp): Expression | undefined {
  if (left.kind === "Call" || right.kind === "Call") return undefined;
  if (isSamePlace(model, target, left)) return right;
  const mayTurn = COMMUTATIVE.includes(op) && isSamePlace(model, target, right);
  return mayTurn && model.constantOf(left)?.type === "int" ? left : undefined;
}

export default defineRule({
  id: "R6104",
  name: "consider-using-augmented-assign",
  reach: "project",
  rationale: "`a += 1` names its target once, and shows at a glance that it is updated.",
  message: (args: { op: string }) => `This updates its own target: use \`${args.op}=\``,
  // `items += more` changes a list in place, for everyone who shares it.
  fixSafety: "unsafe",
  visit: {
    Assign(node, { model, report }) {
      const { targets, value } = node;
      const [target] = targets;
      if (value.kind !== "BinOp" || !target || targets.length > 1) return;
      const step = stepOf(model, target, value);
      if (!step) return;
      report(
        node,
        { op: value.op },
        { fix: rewrite(node, node, `${operandText(target)} ${value.op}= ${operandText(step)}`) },
      );
    },
  },
});
