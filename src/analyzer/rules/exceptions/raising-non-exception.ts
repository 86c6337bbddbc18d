import { defineRule } from "../define-rule.js";
import { isClassOrObject, wronglyRaised } from "./support/non-exceptions.js";

export default defineRule({
  id: "E0710",
  name: "raising-non-exception",
  reach: "project",
  rationale:
    "Raising a class that does not inherit from `BaseException`, or an instance of one, fails with a `TypeError`.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` is no exception class and cannot be raised: make it inherit from \`Exception\`, or raise something else`,
  visit: {
    Raise(node, context) {
      const value = wronglyRaised(node, context);
      if (!value || !isClassOrObject(value, context.model)) return;
      const cls = value.kind === "instance" ? value.cls : value;
      if (cls.kind === "class") context.report(node, { name: cls.name });
    },
  },
});
