import { defineRule } from "../define-rule.js";
import { replaceWithPart } from "../support/expression-edits.js";
import { boolOf } from "./support/expressions.js";
import { boolCertaintyOf, isTestedTwice, replaceWithTruth } from "./support/truth-tests.js";

export default defineRule({
  id: "R1719",
  name: "simplifiable-if-expression",
  reach: "module",
  rationale: "Choosing between `True` and `False` only repeats what the condition already says.",
  message: (args: { isNegated: boolean }) =>
    args.isNegated ? "Write `not` and the condition instead" : "Use the condition itself, in `bool(...)` if need be",
  fixSafety: "safe",
  visit: {
    IfExp(node, { report, scopes }) {
      const isNegated = boolOf(node.orelse);
      if (isNegated === undefined || boolOf(node.body) !== !isNegated) return;
      const mayGiveOther = !isNegated && boolCertaintyOf(node.test, scopes) === "likely";
      const fix = mayGiveOther
        ? replaceWithPart(node, node.test)
        : replaceWithTruth(node, node.test, isNegated, scopes);
      report(node, { isNegated }, { fix, isUnsafe: mayGiveOther || isTestedTwice(node.test, scopes) });
    },
  },
});
