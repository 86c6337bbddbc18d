import { defineRule } from "../define-rule.js";
import { checkElseOfIf, checkElseOfTry, needlessElseMessage } from "./support/needless-else.js";

export default defineRule({
  id: "R1720",
  name: "no-else-raise",
  reach: "statement",
  rationale: "A check that raises reads best as a guard, with the normal path unindented below it.",
  message: needlessElseMessage("raise"),
  fixSafety: "safe",
  visit: { If: checkElseOfIf("Raise"), Try: checkElseOfTry("Raise") },
});
