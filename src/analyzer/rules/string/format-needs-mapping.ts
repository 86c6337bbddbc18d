import { defineRule } from "../define-rule.js";
import { soundFormatOf } from "./support/percent-operations.js";

const NO_MAPPINGS = new Set(["Constant", "Tuple", "List", "ListComp", "GeneratorExp", "Lambda"]);

export default defineRule({
  id: "E1303",
  name: "format-needs-mapping",
  reach: "project",
  rationale: "Named conversions look their values up by key, which raises `TypeError` on anything but a mapping.",
  message: () => "Named conversions need a mapping: put a dict on the right of `%`",
  visit: {
    BinOp(node, context) {
      const { style, grade } = soundFormatOf(node, context, "TypeError") ?? {};
      if (style === "named" && NO_MAPPINGS.has(node.right.kind)) context.report(node, undefined, { grade });
    },
  },
});
