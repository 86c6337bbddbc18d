import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBeLength } from "./support/special-results.js";

export default defineRule({
  id: "E0310",
  name: "invalid-length-hint-returned",
  reach: "project",
  rationale:
    "`list()` raises an error unless `__length_hint__` gives an integer that is not negative, or `NotImplemented`.",
  message: (args: BadResult) => `\`__length_hint__\` returns ${args.what}: return an integer that is not negative`,
  visit: checkResultOf(
    "__length_hint__",
    (value, { model }) => mayBeLength(model, value) || (value.kind === "constant" && value.type === "NotImplemented"),
  ),
});
