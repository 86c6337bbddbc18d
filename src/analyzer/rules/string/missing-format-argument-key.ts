import { defineRule } from "../define-rule.js";
import { keywordsOf } from "../support/brace-format.js";
import { attributesNamed } from "../support/selectors.js";
import { soundFormatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1303",
  name: "missing-format-argument-key",
  reach: "module",
  rationale: "`format` raises `KeyError` for a named field that gets no keyword argument.",
  message: (args: { key: string }) => `The field \`${args.key}\` gets no value: pass it by keyword`,
  visit: {
    only: attributesNamed("format"),
    Attribute(node, { report, scopes }) {
      for (const { call, fields } of soundFormatCallsOf(node, scopes)) {
        for (const key of keywordsOf(fields))
          if (!call.keywords.some(({ name }) => name === key)) report(call, { key });
      }
    },
  },
});
