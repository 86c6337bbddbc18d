import { enclosing } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { isInFinally, mayRunInHandler } from "./support/callers.js";
import { activeHandler } from "./support/handlers.js";

export default defineRule({
  id: "E0704",
  name: "misplaced-bare-raise",
  reach: "project",
  rationale:
    "A bare `raise` passes on the exception being handled, and fails with a `RuntimeError` when there is none.",
  message: () => "This bare `raise` is outside any `except` clause: move it into one, or name the exception to raise",
  visit: {
    Raise(node, context) {
      if (node.exc || activeHandler(node) || context.model.context.isErrorExpected(node, "RuntimeError")) return;
      // The condition may well be that the `try` block has failed.
      if (node.parent.kind === "If" && isInFinally(node.parent)) return;
      const fn = enclosing(node, "FunctionDef");
      if (!fn || !mayRunInHandler(fn, context)) context.report(node);
    },
  },
});
