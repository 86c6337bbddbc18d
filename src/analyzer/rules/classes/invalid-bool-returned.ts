import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0304",
  name: "invalid-bool-returned",
  reach: "project",
  rationale: "A truth test raises `TypeError` unless `__bool__` gives a `bool`.",
  message: (args: BadResult) => `\`__bool__\` returns ${args.what}: return \`True\` or \`False\``,
  visit: checkResultOf("__bool__", (value, { model }) => mayBe(model, value, "bool")),
});
