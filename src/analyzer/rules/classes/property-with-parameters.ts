import { defineRule } from "../define-rule.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { isAccessor, isPropertyGetter } from "./support/decorations.js";

export default defineRule({
  id: "R0206",
  name: "property-with-parameters",
  reach: "project",
  rationale: "A property is read without a call, so nothing can be passed to it.",
  message: (args: { name: string }) =>
    `Property \`${args.name}\` can never be given arguments: remove the parameters, or make it a method`,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { report, model, scopes }) {
      if (node.parameters.length < 2 || node.decorators.length === 0 || isAccessor(node, "setter")) return;
      if (scopes.scopeOf(node).kind === "class" && isPropertyGetter(model, node)) report(node, { name: node.name });
    },
  },
});
