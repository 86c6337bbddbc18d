import { defineRule } from "../define-rule.js";
import { percentFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1301",
  name: "truncated-format-string",
  reach: "project",
  rationale: "`%` raises `ValueError` when the template stops inside a conversion.",
  message: () => "The template ends inside a conversion: finish it, or write `%%` for a percent sign",
  visit: {
    BinOp(node, context) {
      const { flaw, grade } = percentFormatOf(node, context, "ValueError") ?? {};
      if (flaw?.kind === "truncated") context.report(node, undefined, { grade });
    },
  },
});
