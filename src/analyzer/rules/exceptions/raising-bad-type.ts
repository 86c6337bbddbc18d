import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { isClassOrObject, wronglyRaised } from "./support/non-exceptions.js";

export default defineRule({
  id: "E0702",
  name: "raising-bad-type",
  reach: "project",
  rationale:
    "Raising a string, a number or any other plain value fails with a `TypeError` that hides the real problem.",
  message: ({ what }: { what: string }) => `This raises ${what}, which is no exception: raise an exception instead`,
  visit: {
    Raise(node, context) {
      const { model, report } = context;
      const value = wronglyRaised(node, context);
      if (value && !isClassOrObject(value, model)) report(node, { what: describeValue(model, value) });
    },
  },
});
