import { isNoneValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { firstComparison } from "./support/comparisons.js";
import { isUnboundMethod, namedValue } from "./support/conditions.js";

const BY_VALUE = new Set(["==", "!=", "<", "<=", ">", ">="]);

function isUncalledFunction(node: Expression, context: ProjectContext<{ code: string }>): boolean {
  const value = namedValue(node, context);
  const fn = value?.kind === "method" ? value.fn : value;
  if (!value || fn?.kind !== "function" || fn.node?.kind === "Lambda" || isUnboundMethod(context.model, value))
    return false;
  // A function that raises when it is called serves as a marker.
  return !fn.node?.body.some(({ kind }) => kind === "Raise");
}

export default defineRule({
  id: "W0143",
  name: "comparison-with-callable",
  reach: "project",
  rationale: "A function is compared instead of its result when the brackets of the call are forgotten.",
  message: (args: { code: string }) =>
    `\`${args.code}\` is a function and is compared without being called: add \`()\` if its result is meant`,
  visit: {
    Compare(node, context) {
      const { left, op, right } = firstComparison(node);
      if (!BY_VALUE.has(op)) return;
      const [callable, another] = [left, right].filter((side) => isUncalledFunction(side, context));
      if (!callable || another) return;
      // `self.hook == default_hook` may well compare two functions, which `size == 0` and `size < limit` cannot.
      const other = context.model.inferOne(callable === left ? right : left);
      const isSlip = (op !== "==" && op !== "!=") || (other?.kind === "constant" && !isNoneValue(other));
      context.report(node, { code: excerptOf(callable) }, { grade: isSlip ? "likely" : "advice" });
    },
  },
});
