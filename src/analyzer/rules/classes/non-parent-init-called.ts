import { defineRule } from "../define-rule.js";
import { functionsNamed } from "../support/selectors.js";
import { initCallsOf } from "./support/init-calls.js";

export default defineRule({
  id: "W0233",
  name: "non-parent-init-called",
  reach: "project",
  rationale:
    "Calling the `__init__` of a class that is no direct base skips a parent, or is left from an older hierarchy.",
  message: (args: { name: string; owner: string }) =>
    `\`${args.name}\` is no direct base of \`${args.owner}\`: call the \`__init__\` of a base instead`,
  visit: {
    only: functionsNamed("__init__"),
    FunctionDef(node, context) {
      const { model } = context;
      const calls = initCallsOf(node, context);
      if (!calls || calls.named.length === 0) return;
      const { owner, named } = calls;
      const bases = [...model.basesOf(model.classOf(owner)), ...owner.bases.flatMap((base) => model.infer(base))];
      if (bases.length === 0) bases.push(model.stdlibClass("builtins", "object"));
      for (const { callee, values } of named) {
        for (const value of values) {
          if (value.kind !== "class" || bases.includes(value)) continue;
          context.report(callee, { name: value.name, owner: owner.name });
        }
      }
    },
  },
});
