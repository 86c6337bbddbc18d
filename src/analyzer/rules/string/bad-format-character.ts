import { defineRule } from "../define-rule.js";
import { percentFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1300",
  name: "bad-format-character",
  reach: "module",
  rationale: "`%` raises `ValueError` on a conversion that it does not know.",
  message: (args: { character: string }) =>
    `${JSON.stringify(args.character)} is no \`%\` conversion: correct it, or write \`%%\` for a percent sign`,
  visit: {
    BinOp(node, { report }) {
      const flaw = percentFormatOf(node, "ValueError")?.flaw;
      if (flaw?.kind === "unknown-conversion") report(node, { character: flaw.character });
    },
  },
});
