import { defineRule } from "../define-rule.js";
import { operandText, rewrite } from "../support/expression-edits.js";

export default defineRule({
  id: "W0131",
  name: "named-expr-without-context",
  reach: "statement",
  rationale: "`:=` is for assigning inside an expression; on its own it is a plain assignment in disguise.",
  message: (args: { name: string }) => `\`:=\` stands alone here: write \`${args.name} = ...\``,
  fixSafety: "safe",
  visit: {
    Expr(node, { report }) {
      if (node.value.kind !== "NamedExpr") return;
      const { target, value } = node.value;
      report(node, { name: target.id }, { fix: rewrite(node, node, `${target.id} = ${operandText(value)}`) });
    },
  },
});
