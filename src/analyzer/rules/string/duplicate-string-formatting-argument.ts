import { defineRule } from "../define-rule.js";
import { attributesNamed } from "../support/selectors.js";
import { soundFormatCallsOf } from "./support/format-calls.js";

export default defineRule({
  id: "W1308",
  name: "duplicate-string-formatting-argument",
  reach: "module",
  rationale: "A value that is passed twice has to be kept in step with the template in two places.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is passed more than once: pass it once, and name or number its fields`,
  visit: {
    only: attributesNamed("format"),
    Attribute(node, { report, scopes }) {
      for (const { call } of soundFormatCallsOf(node, scopes)) {
        const names = call.args.flatMap((arg) => (arg.kind === "Name" ? [arg.id] : []));
        for (const name of new Set(names.filter((id, index) => names.indexOf(id) < index))) report(call, { name });
      }
    },
  },
});
