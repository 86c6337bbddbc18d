import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

function check({ decorators }: FunctionDef | ClassDef, { model, options, report }: ProjectContext<void>): void {
  if (decorators.length === 0 || !supportsOlderThan([3, 8], options)) return;
  for (const decorator of decorators) if (model.refersTo(decorator, "typing.final")) report(decorator);
}

export default defineRule({
  id: "W2602",
  name: "using-final-decorator-in-unsupported-version",
  reach: "project",
  rationale: "`typing` has no `final` before Python 3.8.",
  message: () => tooNewMessage("`typing.final`", [3, 8], "import it from `typing_extensions`"),
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef: check,
    ClassDef: check,
  },
});
