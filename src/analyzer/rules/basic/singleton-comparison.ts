import type { Expression } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { onlyComparison, replaceOperator } from "./support/comparisons.js";

function isSingleton(node: Expression): boolean {
  return node.kind === "Constant" && (node.type === "None" || node.type === "bool");
}

export default defineRule({
  id: "C0121",
  name: "singleton-comparison",
  reach: "project",
  rationale: "An object can define `==` to mean anything, so only `is` tells whether it is `None`, `True` or `False`.",
  message: (args: { singleton: string; op: string }) =>
    `Compare to \`${args.singleton}\` with \`${args.op}\`${args.singleton === "None" ? "" : ", or test the value's truth directly"}`,
  // `1 == True` holds where `1 is True` does not, and query builders overload `==`.
  fixSafety: "unsafe",
  visit: {
    Compare(node, { model, report }) {
      const comparison = onlyComparison(node);
      if (comparison?.op !== "==" && comparison?.op !== "!=") return;
      const singleton = [comparison.right, comparison.left].find(isSingleton);
      const op = comparison.op === "==" ? "is" : "is not";
      if (singleton && !model.context.libraries.buildsExpression(node))
        report(node, { singleton: textOf(singleton), op }, { fix: replaceOperator(node, op) });
    },
  },
});
