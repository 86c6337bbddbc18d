import { defineRule } from "../define-rule.js";
import { type Misnamed, misnamedReceiver, renameReceiver } from "./support/first-parameter.js";

export default defineRule({
  id: "C0203",
  name: "bad-mcs-method-argument",
  reach: "project",
  rationale: "The instances of a metaclass are classes, and the first parameter of its methods should say so.",
  message: (args: Misnamed) =>
    `\`${args.method}\` belongs to a metaclass and gets a class: name its first parameter ${args.expected}`,
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, context) {
      const names = context.options["valid-classmethod-first-arg"];
      const misnamed = misnamedReceiver(node, "class-of-metaclass", names, context);
      if (misnamed) context.report(node, misnamed, { fix: renameReceiver(node, names[0], context) });
    },
  },
});
