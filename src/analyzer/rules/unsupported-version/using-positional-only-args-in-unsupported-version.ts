import type { FunctionDef, Lambda } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

function check({ line, parameters }: FunctionDef | Lambda, { options, report }: StatementContext<void>): void {
  if (parameters[0]?.mode === "positional-only" && supportsOlderThan([3, 8], options)) report({ line });
}

export default defineRule({
  id: "W2606",
  name: "using-positional-only-args-in-unsupported-version",
  reach: "statement",
  rationale: "A Python from before 3.8 cannot compile a `/` among the parameters.",
  message: () => tooNewMessage("A positional-only parameter", [3, 8], "remove the `/`"),
  visit: {
    FunctionDef: check,
    Lambda: check,
  },
});
