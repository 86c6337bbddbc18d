import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0312",
  name: "invalid-getnewargs-returned",
  reach: "project",
  rationale: "Pickling and copying raise `TypeError` unless `__getnewargs__` gives a tuple.",
  message: (args: BadResult) => `\`__getnewargs__\` returns ${args.what}: return a tuple`,
  visit: checkResultOf("__getnewargs__", (value, { model }) => mayBe(model, value, "tuple")),
});
