import { defineRule } from "../define-rule.js";
import { checkClamp, clampMessage } from "./support/clamps.js";

export default defineRule({
  id: "R1731",
  name: "consider-using-max-builtin",
  reach: "project",
  rationale: "`max` says in one line that a value has a lower bound.",
  message: clampMessage("max"),
  fixSafety: "safe",
  visit: { If: checkClamp("max") },
});
