import { defineRule } from "../define-rule.js";
import { mixesNumbering } from "../support/brace-format.js";
import { attributesNamed } from "../support/selectors.js";
import { formatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1305",
  name: "format-combined-specification",
  reach: "module",
  rationale: "`format` raises `ValueError` when a template numbers some fields and leaves others to be counted.",
  message: () => "The template mixes `{}` with `{0}`: number all of its fields or none",
  visit: {
    only: attributesNamed("format"),
    Attribute(node, { report, scopes }) {
      for (const { call, fields } of formatCallsOf(node, scopes)) if (fields && mixesNumbering(fields)) report(call);
    },
  },
});
