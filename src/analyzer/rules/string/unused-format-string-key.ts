import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { keysOf } from "./support/percent-operations.js";

export default defineRule({
  id: "W1301",
  name: "unused-format-string-key",
  reach: "project",
  rationale: "A key that the template never names is either left over or missing from the text.",
  message: (args: { key: string }) => `The template does not use the key \`${args.key}\`: use it or remove it`,
  visit: {
    BinOp(node, context) {
      const found = keysOf(node, context);
      if (!found) return;
      for (const { value } of found.given.filter(isString))
        if (!found.needed.has(value)) context.report(node, { key: value });
    },
  },
});
