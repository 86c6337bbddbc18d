import { defineRule } from "../define-rule.js";
import { isDirectlyInFinally } from "./support/jumps.js";

export default defineRule({
  id: "W0137",
  name: "break-in-finally",
  reach: "module",
  rationale: "`break` in `finally` discards any exception, and Python 3.14 warns of it.",
  message: () => "`break` leaves a `finally` block: move it after the `try` statement",
  visit: {
    Break(node, { report }) {
      if (isDirectlyInFinally(node)) report(node);
    },
  },
});
