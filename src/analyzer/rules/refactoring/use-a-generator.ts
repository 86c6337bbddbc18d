import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";
import { asGenerator, isAsynchronous, listArgumentOf } from "./support/comprehension-arguments.js";

export default defineRule({
  id: "R1729",
  name: "use-a-generator",
  reach: "module",
  rationale: "`any` and `all` stop at the first item that decides, but a list is built in full before they start.",
  message: (args: { builtin: string }) =>
    `Pass \`${args.builtin}\` a generator, so that it can stop early: drop the square brackets`,
  // The later items are no longer evaluated, nor taken from their iterator.
  fixSafety: "unsafe",
  visit: {
    only: callsNamed("any", "all"),
    Call(node, { report, scopes }) {
      const found = listArgumentOf(node, ["any", "all"], scopes);
      if (!found || isAsynchronous(found.list)) return;
      report(node, { builtin: found.builtin }, { fix: asGenerator(node, found.list) });
    },
  },
});
