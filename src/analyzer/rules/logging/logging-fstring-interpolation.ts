import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { lazyFString } from "./support/lazy-messages.js";
import { LOG_CALLS, logCallOf } from "./support/log-calls.js";

export default defineRule({
  id: "W1203",
  name: "logging-fstring-interpolation",
  reach: "project",
  rationale: "An f-string is built even when its level is off, and its messages cannot be grouped by their template.",
  message: () =>
    "Let logging build the message instead of an f-string: write placeholders and pass the values as arguments",
  // Handlers and tests then see the template and the arguments apart.
  fixSafety: "unsafe",
  visit: {
    only: LOG_CALLS,
    Call(node, context) {
      const found = logCallOf(node, context, ({ kind }) => kind === "JoinedStr");
      if (found?.message.kind !== "JoinedStr" || found.message.isTemplate) return;
      // With placeholders in it, the f-string builds the template and not the message.
      if (found.message.values.some((part) => isString(part) && /%[sdfr]/.test(part.value))) return;
      context.report(node, undefined, { fix: lazyFString(found, found.message) });
    },
  },
});
