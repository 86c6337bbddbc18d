import { defineRule } from "../define-rule.js";
import { soundFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1302",
  name: "mixed-format-string",
  reach: "project",
  rationale: "`%` takes either a mapping or a tuple, so one template cannot draw on both.",
  message: () => "The template mixes named and unnamed conversions: use one kind",
  visit: {
    BinOp(node, context) {
      const { style, grade } = soundFormatOf(node, context, "TypeError") ?? {};
      if (style === "mixed") context.report(node, undefined, { grade });
    },
  },
});
