import { defineRule } from "../define-rule.js";
import { receiverOf } from "./support/first-parameter.js";

export default defineRule({
  id: "W0211",
  name: "bad-staticmethod-argument",
  reach: "project",
  rationale: "A static method gets neither the instance nor the class, so a parameter named for one misleads.",
  message: (args: { method: string; parameter: string }) =>
    `Static method \`${args.method}\` is not given \`${args.parameter}\`: drop the parameter or \`@staticmethod\``,
  visit: {
    FunctionDef(node, context) {
      const { options } = context;
      const parameter = node.parameters[0]?.name ?? "";
      const namesReceiver =
        parameter === "self" ||
        options["valid-classmethod-first-arg"].includes(parameter) ||
        options["valid-metaclass-classmethod-first-arg"].includes(parameter);
      // Python passes the class to `__new__` even when it is marked static.
      if (!namesReceiver || node.name === "__new__" || receiverOf(node, context) !== "nothing") return;
      context.report(node, { method: node.name, parameter });
    },
  },
});
