import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0141",
  name: "bad-builtin",
  reach: "module",
  rationale:
    "A team may ban some builtins in `bad-functions`: by default `map` and `filter`, in favour of comprehensions.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is listed in \`bad-functions\`: ${/^(map|filter)$/.test(args.name) ? "write a comprehension" : "do without it"}`,
  visit: {
    Call({ func }, { options, scopes, report }) {
      if (func.kind !== "Name" || !options["bad-functions"].includes(func.id)) return;
      if (scopes.isBuiltin(func, func.id)) report(func.parent, { name: func.id });
    },
  },
});
