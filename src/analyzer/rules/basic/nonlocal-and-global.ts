import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0115",
  name: "nonlocal-and-global",
  reach: "module",
  rationale: "Python refuses to compile a function that declares one name both ways.",
  message: (args: { name: string }) => `\`${args.name}\` is declared both \`nonlocal\` and \`global\`: keep one`,
  visit: {
    FunctionDef(node, { scopes, report }) {
      const { globals, nonlocals } = scopes.scopeInside(node);
      for (const name of nonlocals) if (globals.has(name)) report(node, { name });
    },
  },
});
