import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0307",
  name: "invalid-str-returned",
  reach: "project",
  rationale: "`str()` and `print()` raise `TypeError` unless `__str__` gives a string.",
  message: (args: BadResult) => `\`__str__\` returns ${args.what}: return a string`,
  visit: checkResultOf("__str__", (value, { model }) => mayBe(model, value, "str")),
});
