import { defineRule } from "../define-rule.js";
import { withParentheses } from "../support/edits.js";
import { operandText, rewrite } from "../support/expression-edits.js";

export default defineRule({
  id: "W0199",
  name: "assert-on-tuple",
  reach: "statement",
  rationale: "A tuple with items is always true, so the assertion can never fail.",
  message: () => "Asserting a tuple never fails: write `assert condition, message` without the brackets",
  // The assertion starts to check its condition.
  fixSafety: "unsafe",
  visit: {
    Assert(node, { report }) {
      const { test, msg } = node;
      if (test.kind !== "Tuple" || test.elts.length === 0) return;
      const [condition, message, extra] = test.elts;
      const isPair = condition && message && !extra && !msg && test.elts.every(({ kind }) => kind !== "Starred");
      const fix = isPair
        ? rewrite(node, withParentheses(test), `${operandText(condition)}, ${operandText(message)}`)
        : undefined;
      report(node, undefined, { fix });
    },
  },
});
