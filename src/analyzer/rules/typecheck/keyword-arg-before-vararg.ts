import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W1113",
  name: "keyword-arg-before-vararg",
  reach: "statement",
  rationale: "Callers cannot reach `*args` without also filling, by position, the parameter that has a default.",
  message: ({ name }: { name: string }) => `\`${name}\` has a parameter with a default before \`*args\`: move it after`,
  visit: {
    FunctionDef(node, { report }) {
      const { parameters } = node;
      const star = parameters.findIndex(({ mode }) => mode === "*");
      const previous = parameters[star - 1];
      if (previous?.mode === "positional" && previous.default) report(node, { name: node.name });
    },
  },
});
