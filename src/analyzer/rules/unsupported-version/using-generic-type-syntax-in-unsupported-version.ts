import type { TypeAlias, TypeParam } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

function check(node: TypeAlias | TypeParam, { options, report }: StatementContext<void>): void {
  if (supportsOlderThan([3, 12], options)) report(node);
}

export default defineRule({
  id: "W2604",
  name: "using-generic-type-syntax-in-unsupported-version",
  reach: "statement",
  rationale: "A Python from before 3.12 cannot compile type parameters or the `type` statement.",
  message: () => tooNewMessage("This generic syntax", [3, 12], "use `TypeVar` and `TypeAlias` from `typing`"),
  visit: {
    TypeAlias: check,
    TypeParam: check,
  },
});
