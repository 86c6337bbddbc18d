import { defineRule } from "../define-rule.js";
import { reportCallsOf } from "./support/code-runners.js";

export default defineRule({
  id: "W0122",
  name: "exec-used",
  reach: "project",
  rationale: "`exec` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`exec` runs arbitrary code: call the code directly, or look it up in a table",
  visit: reportCallsOf("exec"),
});
