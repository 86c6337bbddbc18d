import { defineRule } from "../define-rule.js";
import { leavesFinally } from "./support/jumps.js";

export default defineRule({
  id: "W0134",
  name: "return-in-finally",
  reach: "module",
  rationale: "A `return` in `finally` overrides the value that the `try` block was returning.",
  message: () => "`return` in `finally` overrides any earlier result: move it after the `try` statement",
  visit: {
    Return(node, { report }) {
      if (leavesFinally(node)) report(node);
    },
  },
});
