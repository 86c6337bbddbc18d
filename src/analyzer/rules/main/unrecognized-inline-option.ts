import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0011",
  name: "unrecognized-inline-option",
  reach: "module",
  rationale: "A pragma with an unknown keyword does nothing, whatever its author meant.",
  message: (args: { keyword: string }) =>
    `No pragma is called \`${args.keyword}\`: use \`disable\`, \`disable-next\`, \`enable\` or \`skip-file\``,
  visit: {
    Module(tree, { report }) {
      for (const { action, line, keyword } of pragmasOf(tree))
        if (action === "unrecognized") report({ line }, { keyword });
    },
  },
});
