import { isDeclared } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";
import { slotsValues } from "./support/slots.js";

export default defineRule({
  id: "E0238",
  name: "invalid-slots",
  reach: "project",
  rationale: "Python cannot create a class whose `__slots__` is not a string or an iterable.",
  message: (args: { name: string; what: string }) =>
    `\`${args.name}.__slots__\` is ${args.what}: make it a tuple of names`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      for (const value of slotsValues(node, context)) {
        const mayIterate = ["__iter__", "__getitem__"].some((method) => model.supports(value, method) !== false);
        if (mayIterate || isDeclared(value) || model.context.isErrorExpected(node, "TypeError")) continue;
        context.report(node, { name: node.name, what: describeValue(model, value) });
      }
    },
  },
});
