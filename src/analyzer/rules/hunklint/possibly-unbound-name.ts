import { defineRule } from "../define-rule.js";
import type { Named } from "../variables/support/context.js";
import { reportUnbound } from "../variables/support/unbound.js";

export default defineRule({
  id: "W6820",
  name: "possibly-unbound-name",
  reach: "project",
  rationale:
    "A failed `try`, a failed import, an empty loop or a branch not taken leaves a name without a value, and reading it then raises `NameError`.",
  message: ({ name }: Named) => `\`${name}\` may have no value here: give it one first, or stop where it gets none`,
  visit: {
    Module(_, context) {
      reportUnbound("possibly-unbound-name", context);
    },
  },
});
