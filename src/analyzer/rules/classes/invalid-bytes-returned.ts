import { defineRule } from "../define-rule.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

export default defineRule({
  id: "E0308",
  name: "invalid-bytes-returned",
  reach: "project",
  rationale: "`bytes()` raises `TypeError` unless `__bytes__` gives bytes.",
  message: (args: BadResult) => `\`__bytes__\` returns ${args.what}: return bytes`,
  visit: checkResultOf("__bytes__", (value, { model }) => mayBe(model, value, "bytes")),
});
