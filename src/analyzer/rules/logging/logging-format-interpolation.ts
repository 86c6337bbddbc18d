import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { parseBraceFormat } from "../support/brace-format.js";
import { lazyFormatCall } from "./support/lazy-messages.js";
import { LOG_CALLS, logCallOf } from "./support/log-calls.js";

export default defineRule({
  id: "W1202",
  name: "logging-format-interpolation",
  reach: "project",
  rationale:
    "A message built with `format` is built even when its level is off, and cannot be grouped by its template.",
  message: () =>
    "Let logging build the message instead of `format`: write placeholders and pass the values as arguments",
  // Handlers and tests then see the template and the arguments apart.
  fixSafety: "unsafe",
  visit: {
    only: LOG_CALLS,
    Call(node, context) {
      const found = logCallOf(
        node,
        context,
        (message) => message.kind === "Call" && finalName(message.func) === "format",
      );
      const call = found?.message;
      if (!found || call?.kind !== "Call" || call.func.kind !== "Attribute") return;
      const template = context.model.inferOne(call.func.value);
      if (context.model.builtinTypeOf(template) !== "str") return;
      // `%` has no equal of most format specifications.
      if (template?.kind === "constant" && parseBraceFormat(String(template.value))?.some(({ hasSpec }) => hasSpec))
        return;
      context.report(call, undefined, { fix: lazyFormatCall(found, call.func.value, call) });
    },
  },
});
