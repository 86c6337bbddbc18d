import { defineRule } from "../define-rule.js";
import { percentFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1300",
  name: "bad-format-character",
  reach: "project",
  rationale: "`%` raises `ValueError` on a conversion that it does not know.",
  message: (args: { character: string }) =>
    `${JSON.stringify(args.character)} is no \`%\` conversion: correct it, or write \`%%\` for a percent sign`,
  visit: {
    BinOp(node, context) {
      const { flaw, grade } = percentFormatOf(node, context, "ValueError") ?? {};
      if (flaw?.kind === "unknown-conversion") context.report(node, { character: flaw.character }, { grade });
    },
  },
});
