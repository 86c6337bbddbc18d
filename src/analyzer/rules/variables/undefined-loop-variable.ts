import type { Model } from "../../inference/model.js";
import { isKnown } from "../../inference/values/values.js";
import { usesOf } from "../../scopes/bindings.js";
import type { Expression } from "../../syntax/ast.js";
import { contains, descendants, frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { areInExclusiveBranches } from "../support/exclusive-branches.js";
import type { Named } from "./support/context.js";

const KEEPS_ITEMS = ["builtins.enumerate", "builtins.reversed", "builtins.sorted"];

export default defineRule({
  id: "W0631",
  name: "undefined-loop-variable",
  reach: "project",
  rationale: "A loop over something empty never binds its variable, so using it afterwards raises `NameError`.",
  message: ({ name }: Named) => `\`${name}\` is unbound here if its loop never ran: give it a value before the loop`,
  visit: {
    For(node, { scopes, flow, model, module, report }) {
      for (const target of descendants(node.target, "Name")) {
        const binding = scopes.bindingAt(target);
        if (binding?.kind !== "for" || binding.scope !== binding.variable.scope) continue;
        const { variable } = binding;
        // Only the first loop is looked at, as a variable that an earlier statement binds or declares is given the doubt.
        if (variable.bindings.find(({ kind }) => kind !== "except") !== binding) continue;
        for (const use of usesOf(variable)) {
          if (use.index <= node.last || frameOf(use) !== frameOf(node)) continue;
          // Like Pylint, leave alone a handler that names the item which the loop failed on.
          if (areInExclusiveBranches(node, use)) continue;
          const { definitions, mayBeUnbound } = flow.reachingUnguarded(use, model.oracle);
          if (!mayBeUnbound || definitions.length === 0) continue;
          if (!definitions.every((other) => contains(node, other.binding.node))) continue;
          if (hasItems(node.iter, model)) continue;
          // Most such loops are sure to run, for reasons that only their author knows.
          const isPlain = model.context.boundnessOf(use)?.reason === "no-items";
          const evidence = [
            { path: module.path, line: node.line, note: `If this loop has no items, \`${use.id}\` is not assigned` },
          ];
          report(use, { name: variable.name }, { grade: isPlain ? "likely" : "advice", evidence });
        }
      }
    },
  },
});

/** A `range` is taken to be meant as not empty. */
function hasItems(iterable: Expression, model: Model): boolean {
  if (iterable.kind === "IfExp") return hasItems(iterable.body, model) && hasItems(iterable.orelse, model);
  if (iterable.kind === "Call" && iterable.args[0] && model.refersTo(iterable.func, ...KEEPS_ITEMS))
    return hasItems(iterable.args[0], model);
  return model.infer(iterable).every((value) => {
    if (!isKnown(value)) return false;
    if (value.kind === "constant") return Boolean(value.value);
    return (
      (model.itemsOf(value)?.length ?? 0) > 0 ||
      model.isInstance(value, "builtins.range") ||
      model.isInstance(value, "itertools.count")
    );
  });
}
