import { defineRule } from "../define-rule.js";
import { percentFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "E1301",
  name: "truncated-format-string",
  reach: "module",
  rationale: "`%` raises `ValueError` when the template stops inside a conversion.",
  message: () => "The template ends inside a conversion: finish it, or write `%%` for a percent sign",
  visit: {
    BinOp(node, { report }) {
      if (percentFormatOf(node, "ValueError")?.flaw?.kind === "truncated") report(node);
    },
  },
});
