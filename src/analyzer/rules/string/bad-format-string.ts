import { defineRule } from "../define-rule.js";
import { attributesNamed } from "../support/selectors.js";
import { formatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1302",
  name: "bad-format-string",
  reach: "module",
  rationale: "`format` raises `ValueError` on a template that it cannot read.",
  message: () => "This template is malformed: close each field, and write `{{` or `}}` for a brace",
  visit: {
    only: attributesNamed("format"),
    Attribute(node, { report, scopes }) {
      for (const { call, fields } of formatCallsOf(node, scopes)) if (!fields) report(call);
    },
  },
});
