import { descendants, ownNodes } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "R0911",
  name: "too-many-return-statements",
  reach: "statement",
  rationale: "Each way out of a function is one more path that a reader must follow.",
  message: (args: { name: string; count: number; limit: number }) =>
    `\`${args.name}\` has ${args.count} \`return\` statements, over the limit of ${args.limit}: split it or use a lookup table`,
  visit: {
    FunctionDef(node, { options, report }) {
      const limit = options["max-returns"];
      if (descendants(node, "Return").length <= limit) return;
      const count = ownNodes(node, "Return").length;
      if (count > limit) report(node, { name: node.name, count, limit });
    },
  },
});
