import { defineRule } from "../define-rule.js";
import { checkElseOfIf, checkElseOfTry, needlessElseMessage } from "./support/needless-else.js";

const checkTry = checkElseOfTry("Raise");

export default defineRule({
  id: "R1720",
  name: "no-else-raise",
  reach: "module",
  rationale: "A check that raises reads best as a guard, with the normal path unindented below it.",
  message: needlessElseMessage("raise"),
  fixSafety: "safe",
  visit: {
    If: checkElseOfIf("Raise"),
    Try(node, context) {
      // Pylint looks at a `try` only for the sake of these two, so a team that has both off has never seen this.
      if (context.isEnabled("no-else-return") || context.isEnabled("too-many-nested-blocks")) checkTry(node, context);
    },
  },
});
