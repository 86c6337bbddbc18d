import { defineRule } from "../define-rule.js";
import { keywordsOf } from "../support/brace-format.js";
import { attributesNamed } from "../support/selectors.js";
import { soundFormatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1304",
  name: "unused-format-string-argument",
  reach: "module",
  rationale: "A keyword argument that no field names is either left over or missing from the text.",
  message: (args: { key: string }) => `No field uses the argument \`${args.key}\`: use it or remove it`,
  visit: {
    only: attributesNamed("format"),
    Attribute(node, { report, scopes }) {
      for (const { call, fields } of soundFormatCallsOf(node, scopes)) {
        const used = keywordsOf(fields);
        if (used.size === 0) continue;
        for (const { name } of call.keywords) if (name !== undefined && !used.has(name)) report(call, { key: name });
      }
    },
  },
});
