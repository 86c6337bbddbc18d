import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";
import { asGenerator, isAsynchronous, listArgumentOf, runsPerItem } from "./support/comprehension-arguments.js";

export default defineRule({
  id: "R1728",
  name: "consider-using-generator",
  reach: "module",
  rationale: "A list that is read once and thrown away holds every item in memory for nothing.",
  message: (args: { builtin: string }) => `Pass \`${args.builtin}\` a generator instead of building a list first`,
  fixSafety: "safe",
  visit: {
    only: callsNamed("list", "tuple", "sum", "min", "max"),
    Call(node, { report, scopes }) {
      const found = listArgumentOf(node, ["list", "tuple", "sum", "min", "max"], scopes);
      if (!found || isAsynchronous(found.list)) return;
      // Calls would take turns with `key`, run in a frame of their own, and have `StopIteration` turned into an error.
      const isUnsafe = node.keywords.length > 0 || runsPerItem(found.list, "Call");
      report(node, { builtin: found.builtin }, { fix: asGenerator(node, found.list), isUnsafe });
    },
  },
});
