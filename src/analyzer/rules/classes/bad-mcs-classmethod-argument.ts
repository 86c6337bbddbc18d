import { defineRule } from "../define-rule.js";
import { type Misnamed, misnamedReceiver, renameReceiver } from "./support/first-parameter.js";

export default defineRule({
  id: "C0204",
  name: "bad-mcs-classmethod-argument",
  reach: "project",
  rationale: "A class method of a metaclass gets the metaclass, which is easily mistaken for the class being made.",
  message: (args: Misnamed) =>
    `\`${args.method}\` gets the metaclass itself: name its first parameter ${args.expected}`,
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, context) {
      const names = context.options["valid-metaclass-classmethod-first-arg"];
      const misnamed = misnamedReceiver(node, "metaclass", names, context);
      if (misnamed) context.report(node, misnamed, { fix: renameReceiver(node, names[0], context) });
    },
  },
});
