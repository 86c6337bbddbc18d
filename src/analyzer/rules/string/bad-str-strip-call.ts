import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "E1310",
  name: "bad-str-strip-call",
  reach: "project",
  rationale: "`strip` removes any of the given characters, so a repeated one shows that a prefix or suffix was meant.",
  message: (args: { method: string }) =>
    `\`${args.method}\` takes a set of characters, and this one has repeats: drop them, or use \`removeprefix\` or \`removesuffix\``,
  visit: {
    only: callsNamed("strip", "lstrip", "rstrip"),
    Call(node, { report, model }) {
      const { func, args } = node;
      if (func.kind !== "Attribute" || !/^[lr]?strip$/.test(func.attr) || args.length !== 1) return;
      const characters = model.constantOf(args[0])?.value;
      if (typeof characters !== "string" || new Set(characters).size === [...characters].length) return;
      const type = model.builtinTypeOf(model.inferOne(func.value));
      if (type === "str" || type === "bytes") report(node, { method: func.attr });
    },
  },
});
