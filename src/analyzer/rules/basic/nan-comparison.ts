import type { Model } from "../../inference/model.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Expression } from "../../syntax/ast.js";
import { finalName, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { assignedExpression } from "../support/assigned-expression.js";
import { EQUALITY_OR_IDENTITY, onlyComparison } from "./support/comparisons.js";

function isNanText(node: Expression | undefined): boolean {
  return isString(node) && node.value.toLowerCase() === "nan";
}

function isNanConstant(node: Expression, model: Model, scopes: Scopes): boolean {
  if (!/^nan$/i.test(finalName(node) ?? "")) return false;
  if (node.kind === "Attribute") return model.refersTo(node.value, "math", "numpy");
  const statement = node.kind === "Name" ? scopes.resolve(node)?.bindings.at(-1)?.node.parent : undefined;
  return statement?.kind === "ImportFrom" && (statement.module === "math" || statement.module === "numpy");
}

function isNan(node: Expression, model: Model, scopes: Scopes): boolean {
  if (node.kind !== "Call") return isNanConstant(assignedExpression(scopes, node) ?? node, model, scopes);
  return isNanText(node.args[0]) && model.refersTo(node.func, "builtins.float", "decimal.Decimal", "_decimal.Decimal");
}

export default defineRule({
  id: "W0177",
  name: "nan-comparison",
  reach: "project",
  rationale: "NaN equals nothing, not even itself, and is not a single object.",
  message: () => "No comparison can detect NaN: use `math.isnan()`",
  visit: {
    Compare(node, { model, scopes, report }) {
      const comparison = onlyComparison(node);
      if (!comparison || !EQUALITY_OR_IDENTITY.has(comparison.op)) return;
      const nan = [comparison.left, comparison.right].find((side) => isNan(side, model, scopes));
      // `value is np.nan` does find the one object that NumPy and pandas use for a missing value.
      const mayWork = comparison.op.startsWith("is") && nan?.kind !== "Call";
      if (nan) report(node, undefined, { grade: mayWork ? "advice" : "likely" });
    },
  },
});
