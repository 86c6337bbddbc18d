import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W1641",
  name: "eq-without-hash",
  reach: "module",
  rationale: "Defining `__eq__` takes away the inherited `__hash__`, so instances no longer fit in a set or as a key.",
  message: (args: { name: string }) =>
    `\`${args.name}\` defines \`__eq__\`, and so cannot be hashed: define \`__hash__\`, or set it to \`None\``,
  visit: {
    ClassDef(node, { scopes, report }) {
      const { variables } = scopes.scopeInside(node);
      if (variables.has("__eq__") && !variables.has("__hash__")) report(node, { name: node.name });
    },
  },
});
