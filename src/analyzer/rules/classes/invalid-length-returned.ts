import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBeLength } from "./support/special-results.js";

export default defineRule({
  id: "E0303",
  name: "invalid-length-returned",
  reach: "project",
  rationale: "`len()` raises an error unless `__len__` gives an integer that is not negative.",
  message: (args: BadResult) => `\`__len__\` returns ${args.what}: return an integer that is not negative`,
  visit: checkResultOf("__len__", (value, { model }) => mayBeLength(model, value)),
});
