import { defineRule } from "../define-rule.js";
import { isDirectlyInFinally } from "./support/jumps.js";

export default defineRule({
  id: "W0136",
  name: "continue-in-finally",
  reach: "module",
  rationale: "`continue` in `finally` discards any exception, and Python 3.14 warns of it.",
  message: () => "`continue` leaves a `finally` block: move it after the `try` statement",
  visit: {
    Continue(node, { report }) {
      if (isDirectlyInFinally(node)) report(node);
    },
  },
});
