import { defineRule } from "../define-rule.js";
import { checkElseOfIf, needlessElseMessage } from "./support/needless-else.js";

export default defineRule({
  id: "R1724",
  name: "no-else-continue",
  reach: "statement",
  rationale: "`continue` already skips the rest of the loop's body, so `else` just adds nesting.",
  message: needlessElseMessage("continue"),
  fixSafety: "safe",
  visit: { If: checkElseOfIf("Continue") },
});
