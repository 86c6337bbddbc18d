import { defineRule } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

export default defineRule({
  id: "W2605",
  name: "using-assignment-expression-in-unsupported-version",
  reach: "statement",
  rationale: "A Python from before 3.8 cannot compile a file with `:=`.",
  message: () => tooNewMessage("`:=`", [3, 8], "assign in a statement of its own"),
  visit: {
    NamedExpr(node, { options, report }) {
      if (supportsOlderThan([3, 8], options)) report(node);
    },
  },
});
