import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0311",
  name: "invalid-format-returned",
  reach: "project",
  rationale: "`format()` and f-strings raise `TypeError` unless `__format__` gives a string.",
  message: (args: BadResult) => `\`__format__\` returns ${args.what}: return a string`,
  visit: checkResultOf("__format__", (value, { model }) => mayBe(model, value, "str")),
});
