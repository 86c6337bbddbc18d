import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

export default defineRule({
  id: "R2004",
  name: "magic-value-comparison",
  reach: "statement",
  rationale: "A bare literal in a comparison does not say what it stands for, nor where else it must change.",
  message: (args: { value: string }) => `\`${args.value}\` does not say what it stands for: give it a name`,
  visit: {
    Compare(node, { options, report }) {
      const { left } = node;
      const right = node.comparisons[0]?.right;
      if ((left.kind === "Constant") === (right?.kind === "Constant")) return;
      const literal = left.kind === "Constant" ? left : right;
      if (literal?.kind !== "Constant" || literal.type === "None" || literal.type === "bool") return;
      const isAllowed = literal.type !== "bytes" && options["valid-magic-values"].some((it) => it === literal.value);
      if (!isAllowed) report(node, { value: excerptOf(literal) });
    },
  },
});
