import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1135",
  name: "unsupported-membership-test",
  reach: "project",
  rationale: "`in` raises `TypeError` on an object that is neither a container nor iterable.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, which \`in\` cannot search`,
  visit: {
    Compare({ comparisons }, context) {
      for (const { op, right } of comparisons) {
        const value =
          op === "in" || op === "not in"
            ? valueLacking(right, ["__contains__", "__iter__", "__getitem__"], context)
            : undefined;
        if (value) context.report(right, misuseOf(right, value, context));
      }
    },
  },
});
