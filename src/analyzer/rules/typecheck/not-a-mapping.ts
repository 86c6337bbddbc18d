import { defineRule } from "../define-rule.js";
import { type Misuse, misuseOf, valueLacking } from "../support/protocol-use.js";

export default defineRule({
  id: "E1134",
  name: "not-a-mapping",
  reach: "project",
  rationale: "`**` needs a mapping, and raises `TypeError` on anything else.",
  message: ({ code, what }: Misuse) => `\`${code}\` is ${what}, not a mapping, so \`**\` cannot unpack it`,
  visit: {
    Keyword({ name, value: node }, context) {
      if (name !== undefined) return;
      const value = valueLacking(node, ["keys"], context) ?? valueLacking(node, ["__getitem__"], context);
      if (value) context.report(node, misuseOf(node, value, context));
    },
  },
});
