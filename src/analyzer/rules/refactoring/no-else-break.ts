import { defineRule } from "../define-rule.js";
import { checkElseOfIf, needlessElseMessage } from "./support/needless-else.js";

export default defineRule({
  id: "R1723",
  name: "no-else-break",
  reach: "statement",
  rationale: "Once a branch has left the loop, the rest of the body needs no `else` to be skipped.",
  message: needlessElseMessage("break"),
  fixSafety: "safe",
  visit: { If: checkElseOfIf("Break") },
});
