import { defineRule } from "../define-rule.js";
import { documentationOf } from "./support/docstrings.js";

export default defineRule({
  id: "C0114",
  name: "missing-module-docstring",
  reach: "module",
  rationale: "A module's docstring is the first thing that readers and `help()` show of it.",
  message: () => "The module has no docstring: say at its top what it is for",
  visit: {
    Module(node, { report }) {
      if (node.body.length > 0 && !documentationOf(node)) report(node);
    },
  },
});
