import { binderOf } from "../../scopes/bindings.js";
import type { Binding } from "../../scopes/scope.js";
import type { For } from "../../syntax/ast.js";
import { blockContains, descendants } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

function loopOf({ kind, node }: Binding): For | undefined {
  const binder = kind === "for" ? binderOf(node) : undefined;
  return binder?.kind === "For" && !binder.isAsync ? binder : undefined;
}

function overwrites({ kind, node }: Binding): boolean {
  return kind === "augmented" || (kind === "assignment" && binderOf(node).kind === "Assign");
}

export default defineRule({
  id: "W2901",
  name: "redefined-loop-name",
  reach: "module",
  rationale: "Once a loop's body assigns its variable, the name no longer means the current item.",
  message: (args: { name: string; line: number }) =>
    `\`${args.name}\` is the variable of the loop on line ${args.line}: use another name here`,
  visit: {
    For(node, { scopes, options, report }) {
      for (const name of node.isAsync ? [] : descendants(node.target, "Name")) {
        const own = scopes.bindingAt(name);
        if (!own || own.variable.bindings.length === 1 || options["dummy-variables-rgx"].match(name.id)) continue;
        const bindings = own.variable.bindings.filter(({ scope }) => scope === own.scope);
        const inside = bindings.filter((binding) => blockContains(node.body, binding.node));
        const innerLoops = inside.flatMap((binding) => loopOf(binding) ?? []);
        for (const binding of inside) {
          // An inner loop over the same name answers for its own body.
          if (innerLoops.some(({ body }) => blockContains(body, binding.node))) continue;
          const place = overwrites(binding) ? binding.node : loopOf(binding);
          if (place) report(place, { name: name.id, line: node.line });
        }
      }
    },
  },
});
