import { defineRule } from "../define-rule.js";
import { rewriteAsTuple } from "./support/handlers.js";

export default defineRule({
  id: "W0711",
  name: "binary-op-exception",
  reach: "project",
  rationale: "`except A or B` evaluates the `or` first, and so catches only `A`.",
  message: ({ operator }: { operator: string }) =>
    `\`${operator}\` picks just one of these exceptions: list them in a tuple to catch them all`,
  // More exceptions are caught.
  fixSafety: "unsafe",
  visit: {
    ExceptHandler(node, { model, report }) {
      const { type } = node;
      if (type?.kind === "BoolOp")
        report(node, { operator: type.op }, { fix: rewriteAsTuple(type, type.values, model) });
    },
  },
});
