import { isNoneValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf } from "../support/protocol-use.js";
import { indexesBuiltinSequence, nonIndexOf } from "./support/sequences.js";

export default defineRule({
  id: "E1127",
  name: "invalid-slice-index",
  reach: "project",
  rationale: "Lists, tuples and strings raise `TypeError` on a slice bound that is not an integer or `None`.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, but a slice needs integers or \`None\` as its bounds`,
  visit: {
    Slice({ lower, upper, step, parent }, context) {
      if (parent.kind !== "Subscript" || !indexesBuiltinSequence(parent, context.model)) return;
      for (const bound of [lower, upper, step]) {
        const value = bound && nonIndexOf(bound, context.model);
        if (value && !isNoneValue(value)) context.report(bound, misuseOf(bound, value, context));
      }
    },
  },
});
