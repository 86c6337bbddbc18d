import { defineRule } from "../define-rule.js";
import { keywordsOf } from "../support/brace-format.js";
import { attributesNamed } from "../support/selectors.js";
import { templateOf } from "../support/templates.js";
import { soundFormatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1303",
  name: "missing-format-argument-key",
  reach: "project",
  rationale: "`format` raises `KeyError` for a named field that gets no keyword argument.",
  message: (args: { key: string }) => `The field \`${args.key}\` gets no value: pass it by keyword`,
  visit: {
    only: attributesNamed("format"),
    Attribute(node, context) {
      const template = templateOf(node.value, context);
      for (const { call, fields } of soundFormatCallsOf(node, context.scopes, template?.text)) {
        const missing = [...keywordsOf(fields)].filter((key) => !call.keywords.some(({ name }) => name === key));
        if (missing.length === 0 || context.model.context.isErrorExpected(call, "KeyError")) continue;
        for (const key of missing) context.report(call, { key }, { grade: template?.grade });
      }
    },
  },
});
