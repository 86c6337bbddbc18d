import { blockOf } from "../../syntax/navigate.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isProtocolMethod } from "../support/abstract.js";
import { isEllipsisStatement, removePlaceholder } from "../support/placeholders.js";

export default defineRule({
  id: "W2301",
  name: "unnecessary-ellipsis",
  reach: "project",
  rationale: "`...` is only needed to fill a block that would otherwise be empty.",
  message: () => "The block has other statements: remove this `...`",
  fixSafety: "safe",
  visit: {
    Expr(node, { model, report }) {
      if (!isEllipsisStatement(node) || blockOf(node).length === 1) return;
      // To a type checker, `...` marks a protocol's method as one without a default implementation.
      const { parent } = node;
      const isDocumentedStub = parent.kind === "FunctionDef" && bodyAfterDocstring(parent).length === 1;
      if (!(isDocumentedStub && isProtocolMethod(model, parent)))
        report(node, undefined, { fix: removePlaceholder(node) });
    },
  },
});
