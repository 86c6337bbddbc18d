import type { Model } from "../../inference/model.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { emptyComparisonOf, type TruthTest, truthTestFix, truthTestOf } from "./support/empty-comparisons.js";
import { isFromComprehension } from "./support/expressions.js";

export default defineRule({
  id: "C1803",
  name: "use-implicit-booleaness-not-comparison",
  reach: "project",
  rationale: "An empty container is false by itself, whichever kind of container it is.",
  message: ({ test }: TruthTest) => `Test \`${test}\` instead of comparing with an empty container`,
  // An empty tuple is false, but not equal to `[]`.
  fixSafety: "unsafe",
  visit: {
    Compare(node, { report, model, scopes }) {
      const found = emptyComparisonOf(node, isEmptyDisplay);
      if (!found || /i[ns]/.test(found.op) || isEmptyDisplay(found.subject) || !hasPlainTruth(found.subject, model))
        return;
      report(node, truthTestOf(found), truthTestFix(found, scopes));
    },
  },
});

function isEmptyDisplay(node: Expression): boolean {
  if (node.kind === "Dict") return node.entries.length === 0;
  return (node.kind === "List" || node.kind === "Tuple") && node.elts.length === 0;
}

/** Known, and without a `__bool__` that could mean something other than "not empty". */
function hasPlainTruth(node: Expression, model: Model): boolean {
  const value = model.inferOne(node);
  switch (value?.kind) {
    case "constant":
      return true;
    case "sequence":
    case "dict":
      return !isFromComprehension(value);
    case "instance":
      return (
        !model.supports(value, "__bool__") && !["collections.deque", "builtins.range"].includes(value.cls.qualifiedName)
      );
    default:
      return false;
  }
}
