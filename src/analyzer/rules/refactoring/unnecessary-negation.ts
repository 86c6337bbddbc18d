import type { Model } from "../../inference/model.js";
import { isDeclared, isKnown, isNoneValue, type KnownValue } from "../../inference/values/values.js";
import type { CompareOperator, Expression } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { operandText, Precedence, replaceExpression } from "../support/expression-edits.js";
import { hasExactType, TOTALLY_ORDERED } from "../support/fix-proofs/exact-types.js";
import { isFromComprehension, onlyItem } from "./support/expressions.js";
import { isTestedTwice, replaceWithTruth } from "./support/truth-tests.js";

const OPPOSITES: Readonly<Record<CompareOperator, CompareOperator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  is: "is not",
  "is not": "is",
  in: "not in",
  "not in": "in",
};

export default defineRule({
  id: "C0117",
  name: "unnecessary-negation",
  reach: "project",
  rationale: "A negated comparison or a double negative takes longer to read than what it comes down to.",
  message: (args: { opposite: string | undefined }) =>
    args.opposite ? `Drop the \`not\` and compare with \`${args.opposite}\`` : "Two `not`s cancel out: drop both",
  fixSafety: "safe",
  visit: {
    UnaryOp(node, { report, model, scopes }) {
      const { operand } = node;
      if (node.op !== "not") return;
      if (operand.kind === "UnaryOp" && operand.op === "not") {
        const fix = replaceWithTruth(node, operand.operand, false, scopes);
        report(node, { opposite: undefined }, { fix, isUnsafe: isTestedTwice(operand.operand, scopes) });
      }
      const comparison = operand.kind === "Compare" && onlyItem(operand.comparisons);
      if (!comparison) return;
      const { op, right } = comparison;
      const frame = frameOf(node);
      if (op === "==" && frame.kind === "FunctionDef" && frame.name === "__ne__") return;
      const sides = [operand.left, right];
      if (!sides.every((side) => hasOpposite(soleValueOf(side, model), model))) return;

      // A float may be NaN, which is neither less nor greater than anything.
      const isOrdered = (side: Expression) => hasExactType(side, TOTALLY_ORDERED, { model, scopes });
      const text = sides.map((side) => operandText(side, Precedence.bitwise)).join(` ${OPPOSITES[op]} `);
      const fix = replaceExpression(node, text, Precedence.comparison);
      report(node, { opposite: OPPOSITES[op] }, { fix, isUnsafe: !/i[ns]/.test(op) && !sides.every(isOrdered) });
    },
  },
});

function soleValueOf(node: Expression, model: Model): KnownValue | undefined {
  // Of all that the standard library only declares, Pylint knows the values in `sys`.
  const isInSys = node.kind === "Attribute" && node.attr !== "argv" && model.refersTo(node.value, "sys");
  const isSeen = (value: KnownValue) =>
    (isInSys || !isDeclared(value)) && !isNoneValue(value) && !isFromComprehension(value) && !model.dictViewOf(value);
  return onlyItem(model.infer(node).filter(isKnown).filter(isSeen));
}

/** Sets are only partly ordered, so `not a <= b` is not `a > b`. */
function hasOpposite(value: KnownValue | undefined, model: Model): boolean {
  return (
    value !== undefined && !model.isInstance(value, "builtins.set") && !model.isInstance(value, "builtins.frozenset")
  );
}
