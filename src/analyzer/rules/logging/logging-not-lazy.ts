import type { Model } from "../../inference/model.js";
import type { BinOp, Expression } from "../../syntax/ast.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { hasUnknownPart } from "../support/formatted-strings.js";
import { lazyPercent } from "./support/lazy-messages.js";
import { LOG_CALLS, logCallOf } from "./support/log-calls.js";

export default defineRule({
  id: "W1201",
  name: "logging-not-lazy",
  reach: "project",
  rationale:
    "A message built with `%` or `+` is built even when its level is off, and cannot be grouped by its template.",
  message: () => "Let logging build the message: write `%s` placeholders and pass the values as arguments",
  // Handlers and tests then see the template and the arguments apart.
  fixSafety: "unsafe",
  visit: {
    only: LOG_CALLS,
    Call(node, context) {
      const found = logCallOf(node, context, ({ kind }) => kind === "BinOp");
      if (found?.message.kind !== "BinOp") return;
      const { message } = found;
      if (message.op === "%") context.report(node, undefined, { fix: lazyPercent(found, message) });
      else if (message.op === "+" && joinsValues(message, context.model)) context.report(node);
    },
  },
});

/** Literals joined with `+` are only a long template. */
function joinsValues(node: BinOp, model: Model): boolean {
  let rest: Expression = node;
  while (rest.kind === "BinOp" && rest.op === "+" && isString(rest.right)) rest = rest.left;
  if (isString(rest)) return false;
  return [node.right, node.left].some(
    (side) => model.builtinTypeOf(model.inferOne(side)) === "str" && !hasUnknownPart(side, model),
  );
}
