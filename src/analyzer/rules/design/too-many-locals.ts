import { defineRule } from "../define-rule.js";
import { isIgnoredParameter, passedParameters } from "./support/parameters.js";

export default defineRule({
  id: "R0914",
  name: "too-many-locals",
  reach: "project",
  rationale: "Every local variable is something that a reader must keep in mind.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} local variables, over the limit of ${args.limit}: split it`,
  visit: {
    FunctionDef(node, { model, scopes, options, report }) {
      const limit = options["max-locals"];
      const scope = scopes.scopeInside(node);
      if (scope.variables.size + scope.nonlocals.size <= limit) return;
      const isAssignedHere = (name: string) =>
        scopes.lookup(name, scope)?.bindings.some((binding) => binding.scope === scope);
      const names = new Set([...scope.variables.keys(), ...[...scope.nonlocals].filter(isAssignedHere)]);
      names.delete("_");
      for (const parameter of passedParameters(model, node)) {
        if (isIgnoredParameter(parameter, options)) names.delete(parameter.name);
      }
      if (names.size > limit) report(node, { name: node.name, count: names.size, limit });
    },
  },
});
