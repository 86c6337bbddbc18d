import { defineRule } from "../define-rule.js";
import { attributesNamed } from "../support/selectors.js";
import { soundFormatCallsOf } from "./support/format-calls.js";
import { soundFormatOf } from "./support/percent-operations.js";

export default defineRule({
  id: "W1310",
  name: "format-string-without-interpolation",
  reach: "project",
  rationale:
    "Formatting a string that has no place for values does nothing, or fails: a placeholder is probably missing.",
  message: () => "This template has no place for a value: add a placeholder, or drop the formatting",
  visit: {
    only: attributesNamed("format"),
    BinOp(node, context) {
      if (soundFormatOf(node, context)?.style === "plain") context.report(node);
    },
    Attribute(node, { report, scopes }) {
      for (const { call, fields } of soundFormatCallsOf(node, scopes)) if (fields.length === 0) report(call);
    },
  },
});
