import { blockOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { removePlaceholder } from "../support/placeholders.js";

export default defineRule({
  id: "W0107",
  name: "unnecessary-pass",
  reach: "module",
  rationale: "`pass` is only needed to fill a block that would otherwise be empty.",
  message: () => "The block has other statements: remove this `pass`",
  fixSafety: "safe",
  visit: {
    Pass(node, { report }) {
      if (blockOf(node).length > 1) report(node, undefined, { fix: removePlaceholder(node) });
    },
  },
});
