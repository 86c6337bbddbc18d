import type { Model } from "../../inference/model.js";
import { isKnown } from "../../inference/values/values.js";
import type { BinOp, Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { rewriteAsTuple } from "./support/handlers.js";
import { chainedOperands } from "./support/uncatchable.js";

export default defineRule({
  id: "W0716",
  name: "wrong-exception-operation",
  reach: "project",
  rationale: "Operators do not combine exception classes into something that `except` accepts.",
  message: ({ operator }: { operator: string }) =>
    `\`${operator}\` does not combine exceptions in an \`except\` clause: list them in a tuple`,
  // The clause starts to catch what it used to fail on.
  fixSafety: "unsafe",
  visit: {
    ExceptHandler({ type }, { model, report }) {
      if (type?.kind === "Compare") report(type, { operator: type.comparisons[0]?.op ?? "" });
      if (type?.kind !== "BinOp" || mayGiveTuple(type, model)) return;
      const fix = "|+&".includes(type.op) ? rewriteAsTuple(type, chainedOperands(type), model) : undefined;
      report(type, { operator: type.op }, { fix });
    },
  },
});

function mayGiveTuple(node: BinOp, model: Model): boolean {
  const mayBeTuple = (operand: Expression) =>
    model.infer(operand).some((value) => !isKnown(value) || model.isInstance(value, "builtins.tuple"));
  if (node.op === "*") return mayBeTuple(node.left) || mayBeTuple(node.right);
  return node.op === "+" && chainedOperands(node).every(mayBeTuple);
}
