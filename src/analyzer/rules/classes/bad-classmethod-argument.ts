import { defineRule } from "../define-rule.js";
import { type Misnamed, misnamedReceiver, renameReceiver } from "./support/first-parameter.js";

export default defineRule({
  id: "C0202",
  name: "bad-classmethod-argument",
  reach: "project",
  rationale: "The usual name of the first parameter tells readers that a method gets the class, not an instance.",
  message: (args: Misnamed) => `\`${args.method}\` is a class method: name its first parameter ${args.expected}`,
  fixSafety: "unsafe",
  visit: {
    FunctionDef(node, context) {
      const names = context.options["valid-classmethod-first-arg"];
      const misnamed = misnamedReceiver(node, "class", names, context);
      if (misnamed) context.report(node, misnamed, { fix: renameReceiver(node, names[0], context) });
    },
  },
});
