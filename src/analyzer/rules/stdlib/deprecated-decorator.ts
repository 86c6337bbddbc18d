import { deprecatedDecorators } from "../../stdlib/deprecations.js";
import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { calleeNames, type Deprecated, deprecationMessage, firstDeprecated } from "./support/deprecated.js";

export default defineRule({
  id: "W4905",
  name: "deprecated-decorator",
  reach: "project",
  rationale: "A deprecated decorator will be removed from a later Python.",
  message: deprecationMessage,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef: check,
    ClassDef: check,
  },
});

function check({ decorators }: FunctionDef | ClassDef, context: ProjectContext<Deprecated>): void {
  for (const decorator of decorators) {
    const head = decorator.kind === "Call" ? decorator.func : decorator;
    const found = firstDeprecated(deprecatedDecorators, calleeNames(head, context), context);
    if (found)
      context.report({ start: context.source.text.lastIndexOf("@", decorator.start), end: decorator.end }, found);
  }
}
