import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0010",
  name: "bad-inline-option",
  reach: "module",
  rationale: "A pragma that names no message does nothing.",
  message: (args: { keyword: string }) =>
    `This pragma is incomplete: write \`# pylint: ${args.keyword || "disable"}=MESSAGE\``,
  visit: {
    Module(tree, { report }) {
      for (const { action, line, keyword } of pragmasOf(tree))
        if (action === "incomplete") report({ line }, { keyword });
    },
  },
});
