import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0022",
  name: "deprecated-pragma",
  reach: "module",
  rationale: "Old spellings of pragmas may stop working in a later Pylint.",
  message: (args: { old: string; current: string }) => `\`${args.old}\` is an old spelling: write \`${args.current}\``,
  visit: {
    Module(tree, { report }) {
      for (const { action, line, keyword } of pragmasOf(tree)) {
        if (action === "incomplete" || action === "unrecognized" || action === keyword.toLowerCase()) continue;
        report({ line }, { old: keyword === "disable" ? "disable=all" : keyword, current: action });
      }
    },
  },
});
