import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { isInFormatField } from "../support/expression-edits.js";

export default defineRule({
  id: "R6201",
  name: "use-set-for-membership",
  reach: "statement",
  rationale: "Python builds a set of literals once, and finds a value in it without comparing it to each.",
  message: () => "Test membership in a set: write these literals between `{` and `}`",
  // A value that cannot be hashed raises `TypeError` when it is looked up in a set.
  fixSafety: "unsafe",
  visit: {
    Compare({ comparisons }, { report }) {
      for (const { op, right } of comparisons) {
        if (op !== "in" || (right.kind !== "List" && right.kind !== "Tuple")) continue;
        if (!right.elts.every(({ kind }) => kind === "Constant")) continue;
        const { start, end } = right;
        const braces = [replace({ start, end: start + 1 }, "{"), replace({ start: end - 1, end }, "}")];
        report(right, undefined, { fix: right.elts.length > 0 && !isInFormatField(right) ? braces : undefined });
      }
    },
  },
});
