import type { Variable } from "../../scopes/scope.js";
import { enclosing } from "../../syntax/navigate.js";
import type { ProjectFacts } from "../define-rule.js";
import { defineRule } from "../define-rule.js";
import { hasIgnoredName } from "./support/ignored-names.js";
import { placeOf } from "./support/places.js";
import { wildcardNames } from "./support/wildcards.js";

export default defineRule({
  id: "W0621",
  name: "redefined-outer-name",
  reach: "project",
  rationale: "A local name that hides an outer one makes it easy to use one where the other was meant.",
  message: ({ name, line }: { name: string; line: number }) =>
    `\`${name}\` hides the outer name from line ${line}: rename one of them`,
  visit: {
    FunctionDef(node, context) {
      const { scopes, options, report } = context;
      const body = scopes.scopeInside(node);
      const typeParameters = node.typeParams.length > 0 ? body.parent?.variables.values() : undefined;
      const wildcards = wildcardNames(context);
      for (const { name, bindings } of [...(typeParameters ?? []), ...body.variables.values()]) {
        const outer = scopes.module.variables.get(name);
        const origin = outer?.bindings[0]?.node ?? wildcards.get(name);
        const [first] = bindings;
        if (!origin || !first || hasIgnoredName(first, options) || (outer && isGoneAtRunTime(outer, context))) continue;
        if (first.kind === "parameter" && context.model.context.libraries.requiresName(name, first.node)) continue;
        report(placeOf(first), { name, line: origin.line });
      }
    },
    ExceptHandler(node, { report }) {
      const name = node.name?.id;
      if (name === undefined) return;
      for (let outer = enclosing(node, "ExceptHandler"); outer; outer = enclosing(outer, "ExceptHandler")) {
        if (outer.name?.id === name) return report(node, { name, line: outer.line });
      }
    },
  },
});

function isGoneAtRunTime({ bindings }: Variable, facts: ProjectFacts): boolean {
  const origin = bindings[0]?.node.parent;
  if (origin?.kind === "ExceptHandler" || (origin?.kind === "ImportFrom" && origin.module === "__future__"))
    return true;
  return bindings.some(({ node }) => facts.model.context.isUnderTypeChecking(node));
}
