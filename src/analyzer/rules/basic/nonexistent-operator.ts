import { dottedName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { rewrite } from "../support/expression-edits.js";

export default defineRule({
  id: "E0107",
  name: "nonexistent-operator",
  reach: "statement",
  rationale: "Python reads `++` and `--` as two signs, so the value stays as it is.",
  message: (args: { sign: string }) => `Python has no \`${args.sign}${args.sign}\` operator: write \`${args.sign}= 1\``,
  fixSafety: "unsafe",
  visit: {
    UnaryOp(node, { report }) {
      const { op, operand } = node;
      if (
        (op !== "+" && op !== "-") ||
        operand.kind !== "UnaryOp" ||
        operand.op !== op ||
        operand.start !== node.start + 1
      )
        return;
      const target = node.parent.kind === "Expr" ? dottedName(operand.operand) : undefined;
      report(node, { sign: op }, { fix: target ? rewrite(node, node.parent, `${target} ${op}= 1`) : undefined });
    },
  },
});
