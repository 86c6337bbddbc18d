import { defineRule } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

export default defineRule({
  id: "W2601",
  name: "using-f-string-in-unsupported-version",
  reach: "statement",
  rationale: "A Python from before 3.6 cannot compile a file with an f-string.",
  message: () => tooNewMessage("An f-string", [3, 6], "use `str.format()`"),
  visit: {
    JoinedStr(node, { options, report }) {
      const isFormatSpec = node.parent.kind === "FormattedValue" && node.parent.formatSpec === node;
      if (supportsOlderThan([3, 6], options) && !isFormatSpec) report(node);
    },
  },
});
