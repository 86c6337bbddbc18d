import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { isDispatchedBy } from "./support/dispatch.js";

export default defineRule({
  id: "E1519",
  name: "singledispatch-method",
  reach: "project",
  rationale: "On a method, `singledispatch` chooses by the type of `self`, not of the argument.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` is a method: use \`singledispatchmethod\`, not \`singledispatch\``,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, scopes, report }) {
      if (node.decorators.length === 0 || !classOfMethod(node)) return;
      const index = node.decorators.findIndex((item) =>
        isDispatchedBy(item, "functools.singledispatch", model, scopes),
      );
      const decorator = node.decorators[index];
      // Below `staticmethod` it is a plain function, and dispatches as meant.
      const isStatic = node.decorators
        .slice(0, Math.max(index, 0))
        .some((outer) => scopes.isBuiltin(outer, "staticmethod"));
      if (decorator && !isStatic) report(decorator, { name: node.name });
    },
  },
});
