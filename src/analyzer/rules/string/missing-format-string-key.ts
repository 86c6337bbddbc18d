import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { keysOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1304",
  name: "missing-format-string-key",
  reach: "project",
  rationale: "`%` raises `KeyError` for a name that the dict lacks.",
  message: (args: { key: string }) => `The template needs the key \`${args.key}\`: add it to the dict`,
  visit: {
    BinOp(node, context) {
      const found = keysOf(node, context, "KeyError");
      if (!found?.isComplete) return;
      const given = new Set(found.given.filter(isString).map(({ value }) => value));
      for (const key of found.needed) if (!given.has(key)) context.report(node, { key }, { grade: found.grade });
    },
  },
});
