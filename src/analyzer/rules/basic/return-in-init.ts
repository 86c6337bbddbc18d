import type { Model } from "../../inference/model.js";
import { isKnown, isNoneValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { ownNodes } from "../../syntax/navigate.js";
import { isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { functionsNamed } from "../support/selectors.js";

/** A call that we cannot see into proves nothing: `return super().__init__()` passes on a `None`. */
function isRealValue(model: Model, node: Expression): boolean {
  return model.infer(node).some((value) => !isNoneValue(value) && (node.kind !== "Call" || isKnown(value)));
}

export default defineRule({
  id: "E0101",
  name: "return-in-init",
  reach: "project",
  rationale: "Python raises a `TypeError` when `__init__` returns anything but `None`.",
  message: () => "`__init__` must not return a value: use a bare `return`",
  visit: {
    only: functionsNamed("__init__"),
    FunctionDef(node, { model, report }) {
      if (!classOfMethod(node) || isGenerator(node)) return;
      const results = ownNodes(node, "Return").flatMap(({ value }) =>
        value && isRealValue(model, value) ? value : [],
      );
      const neverNone = (result: Expression) =>
        model.infer(result).every((value) => isKnown(value) && !isNoneValue(value));
      if (results.length > 0) report(node, undefined, { grade: results.some(neverNone) ? "certain" : "likely" });
    },
  },
});
