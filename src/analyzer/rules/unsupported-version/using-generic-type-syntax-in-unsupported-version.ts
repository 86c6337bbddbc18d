import type { TypeAlias, TypeParam } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

function check(node: TypeAlias | TypeParam, { options, model, report }: ProjectContext<void>): void {
  if (!supportsOlderThan([3, 12], options)) return;
  // A library tests the new syntax in files that its older Pythons are told not to collect.
  report(node, undefined, { grade: model.context.isInTests(node) ? "advice" : "likely" });
}

export default defineRule({
  id: "W2604",
  name: "using-generic-type-syntax-in-unsupported-version",
  reach: "project",
  rationale: "A Python from before 3.12 cannot compile type parameters or the `type` statement.",
  message: () => tooNewMessage("This generic syntax", [3, 12], "use `TypeVar` and `TypeAlias` from `typing`"),
  visit: {
    TypeAlias: check,
    TypeParam: check,
  },
});
