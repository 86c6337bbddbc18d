import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0309",
  name: "invalid-hash-returned",
  reach: "project",
  rationale: "Sets and dicts raise `TypeError` unless `__hash__` gives an integer.",
  message: (args: BadResult) => `\`__hash__\` returns ${args.what}: return an integer`,
  visit: checkResultOf("__hash__", (value, { model }) => mayBe(model, value, "int")),
});
