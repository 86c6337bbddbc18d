import { defineRule } from "../define-rule.js";
import { checkClamp, clampMessage } from "./support/clamps.js";

export default defineRule({
  id: "R1730",
  name: "consider-using-min-builtin",
  reach: "project",
  rationale: "`min` says in one line that a value has an upper bound.",
  message: clampMessage("min"),
  fixSafety: "safe",
  visit: { If: checkClamp("min") },
});
