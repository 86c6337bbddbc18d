import { defineRule } from "../define-rule.js";
import { describeValue } from "../support/describe-value.js";

export default defineRule({
  id: "W1115",
  name: "non-str-assignment-to-dunder-name",
  reach: "project",
  rationale: "Python raises `TypeError` when the name of a function or class is set to anything but a string.",
  message: ({ what }: { what: string }) => `\`__name__\` must be a string, but this is ${what}`,
  visit: {
    Assign(node, { model, report }) {
      if (!node.targets.some((target) => target.kind === "Attribute" && target.attr === "__name__")) return;
      const value = model.inferOne(node.value);
      if (value && value.kind !== "instance" && !model.isInstance(value, "builtins.str"))
        report(node, { what: describeValue(model, value) });
    },
  },
});
