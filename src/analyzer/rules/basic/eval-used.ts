import { defineRule } from "../define-rule.js";
import { reportCallsOf } from "./support/code-runners.js";

export default defineRule({
  id: "W0123",
  name: "eval-used",
  reach: "project",
  rationale: "`eval` runs any text as code, which no tool can check and an attacker may supply.",
  message: () => "`eval` runs arbitrary code: use `ast.literal_eval` or a parser",
  visit: reportCallsOf("eval"),
});
