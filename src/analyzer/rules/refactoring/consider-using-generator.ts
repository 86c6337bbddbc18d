import { defineRule } from "../define-rule.js";
import { canInterleave, hasPureItems } from "../support/fix-proofs/effects.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";
import { asGenerator, isAsynchronous, listArgumentOf } from "./support/comprehension-arguments.js";

export default defineRule({
  id: "R1728",
  name: "consider-using-generator",
  reach: "project",
  rationale: "A list that is read once and thrown away holds every item in memory for nothing.",
  message: (args: { builtin: string }) => `Pass \`${args.builtin}\` a generator instead of building a list first`,
  fixSafety: "safe",
  visit: {
    only: callsNamed("list", "tuple", "sum", "min", "max"),
    Call(node, context) {
      const { report, scopes } = context;
      const found = listArgumentOf(node, ["list", "tuple", "sum", "min", "max"], scopes);
      if (!found || isAsynchronous(found.list)) return;
      const { builtin, list } = found;
      // A generator turns a `StopIteration` from an item into an error, and its items take turns with their use.
      const isSafe =
        node.keywords.length === 0 &&
        isSurelyBuiltin(node.func, scopes) &&
        hasPureItems(list, context) &&
        (builtin === "list" || builtin === "tuple" || canInterleave(list, list.elt, context));
      report(node, { builtin }, { fix: asGenerator(node, list), isUnsafe: !isSafe });
    },
  },
});
