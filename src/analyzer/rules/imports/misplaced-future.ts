import { previousSibling } from "../../syntax/navigate.js";
import { docstringOf } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0410",
  name: "misplaced-future",
  reach: "module",
  rationale: "Python accepts a `__future__` import only before all other code.",
  message: () => "Move this `__future__` import to the top, directly after the docstring",
  visit: {
    ImportFrom(node, { report }) {
      if (node.module !== "__future__" || node.level > 0) return;
      const previous = previousSibling(node);
      if (!previous || previous === docstringOf(node.root)?.parent) return;
      if (previous.kind !== "ImportFrom" || previous.module !== "__future__") report(node);
    },
  },
});
