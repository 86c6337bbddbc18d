import { defineRule } from "../define-rule.js";
import { lacksDocstring } from "./support/docstrings.js";

export default defineRule({
  id: "C0115",
  name: "missing-class-docstring",
  reach: "module",
  rationale: "A docstring tells the users of a class what it stands for without their reading its code.",
  message: (args: { name: string }) => `The class \`${args.name}\` has no docstring: say what it stands for`,
  visit: {
    ClassDef(node, { options, report }) {
      if (lacksDocstring(node, options)) report(node, { name: node.name });
    },
  },
});
