import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { keysOf } from "./support/percent-operations.js";

export default defineRule({
  id: "W1300",
  name: "bad-format-string-key",
  reach: "project",
  rationale: "A template can only name string keys, so any other key is never read.",
  message: (args: { key: string }) => `The template cannot name the key \`${args.key}\`: make it a string`,
  visit: {
    BinOp(node, context) {
      for (const key of keysOf(node, context)?.given ?? [])
        if (key.type !== "str") context.report(node, { key: excerptOf(key) });
    },
  },
});
