import { claimOf } from "../../inference/values/values.js";
import type { BinaryOperator, CompareOperator, Expression, Node } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { claimEvidence } from "../support/evidence.js";

type Args = { op: string; left: string; right: string };

function check(
  at: Node,
  left: Expression,
  op: BinaryOperator | CompareOperator,
  right: Expression,
  context: ProjectContext<Args>,
): void {
  const { model } = context;
  const found = model.faults.unsupportedOperands(at, left, op, right);
  if (!found) return;
  const claims = [found.left, found.right].flatMap((value) => claimOf(value) ?? []);
  const args = { op, left: describeValue(model, found.left), right: describeValue(model, found.right) };
  context.report(at, args, {
    grade: claims.length > 0 ? "likely" : "certain",
    evidence: claims.flatMap((claim) => claimEvidence(claim, context)),
  });
}

export default defineRule({
  id: "E6805",
  name: "wrong-operand-type",
  reach: "project",
  rationale: "An operator that neither operand defines for the other's type raises `TypeError`.",
  message: ({ op, left, right }: Args) => `\`${op}\` does not work between ${left} and ${right}: convert one of them`,
  visit: {
    BinOp: (node, context) => check(node, node.left, node.op, node.right, context),
    AugAssign: (node, context) => check(node, node.target, node.op, node.value, context),
    Compare(node, context) {
      const [first] = node.comparisons;
      if (first) check(node, node.left, first.op, first.right, context);
    },
  },
});
