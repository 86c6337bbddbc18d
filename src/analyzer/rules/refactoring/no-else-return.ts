import { defineRule } from "../define-rule.js";
import { checkElseOfIf, checkElseOfTry, needlessElseMessage } from "./support/needless-else.js";

export default defineRule({
  id: "R1705",
  name: "no-else-return",
  reach: "statement",
  rationale: "Code after a branch that returns only runs when that branch was not taken, so `else` just adds nesting.",
  message: needlessElseMessage("return"),
  fixSafety: "safe",
  visit: { If: checkElseOfIf("Return"), Try: checkElseOfTry("Return") },
});
