import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";

export default defineRule({
  id: "R3501",
  name: "consider-refactoring-into-while-condition",
  reach: "statement",
  rationale: "An endless loop that begins by testing whether to stop hides its real condition in its body.",
  message: (args: { test: string }) =>
    `This loop starts by leaving when \`${args.test}\`: make the opposite its \`while\` condition`,
  visit: {
    While(node, { report }) {
      const [first] = node.body;
      if (node.test.kind !== "Constant" || !node.test.value || first?.kind !== "If") return;
      if (first.body.length === 1 && first.body[0]?.kind === "Break") report(node, { test: excerptOf(first.test) });
    },
  },
});
