import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0306",
  name: "invalid-repr-returned",
  reach: "project",
  rationale: "`repr()` raises `TypeError` unless `__repr__` gives a string.",
  message: (args: BadResult) => `\`__repr__\` returns ${args.what}: return a string`,
  visit: checkResultOf("__repr__", (value, { model }) => mayBe(model, value, "str")),
});
