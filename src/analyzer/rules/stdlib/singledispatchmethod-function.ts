import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { DECORATED_FUNCTIONS } from "../support/selectors.js";
import { isDispatchedBy } from "./support/dispatch.js";

export default defineRule({
  id: "E1520",
  name: "singledispatchmethod-function",
  reach: "project",
  rationale: "`singledispatchmethod` works only in a class; on a function it gives something that cannot be called.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` is not a method: use \`singledispatch\`, not \`singledispatchmethod\``,
  visit: {
    only: DECORATED_FUNCTIONS,
    FunctionDef(node, { model, scopes, report }) {
      // A function that takes `self` is meant to be put in a class later.
      if (node.decorators.length === 0 || classOfMethod(node) || node.parameters[0]?.name === "self") return;
      const decorator = node.decorators.find((item) =>
        isDispatchedBy(item, "functools.singledispatchmethod", model, scopes),
      );
      if (decorator) report(decorator, { name: node.name });
    },
  },
});
