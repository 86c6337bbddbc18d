import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0305",
  name: "invalid-index-returned",
  reach: "project",
  rationale: "Indexing with the object raises `TypeError` unless `__index__` gives an integer.",
  message: (args: BadResult) => `\`__index__\` returns ${args.what}: return an integer`,
  visit: checkResultOf("__index__", (value, { model }) => mayBe(model, value, "int")),
});
