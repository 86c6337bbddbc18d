import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { mayOverrideMethod } from "../support/inheritance.js";
import { lacksDocstring } from "./support/docstrings.js";

export default defineRule({
  id: "C0116",
  name: "missing-function-docstring",
  reach: "project",
  rationale: "A docstring tells callers what a function does without their reading its code.",
  message: (args: { name: string }) => `\`${args.name}\` has no docstring: say what it does`,
  visit: {
    FunctionDef(node, { model, options, report }) {
      // An overriding method inherits its documentation.
      if (!lacksDocstring(node, options) || mayOverrideMethod(model, node) || isOverloadStub(model, node)) return;
      report(node, { name: node.name });
    },
  },
});
