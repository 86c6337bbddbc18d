import { blockOf } from "../../syntax/navigate.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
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
      const block = blockOf(node);
      // A `pass` after a module's docstring says that the file is meant to be empty.
      const isWholeModule = node.parent.kind === "Module" && bodyAfterDocstring(node.parent).length === 1;
      if (block.length > 1 && !isWholeModule) report(node, undefined, { fix: removePlaceholder(node) });
    },
  },
});
