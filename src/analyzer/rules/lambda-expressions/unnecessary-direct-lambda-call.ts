import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "C3002",
  name: "unnecessary-direct-lambda-call",
  reach: "statement",
  rationale: "A lambda that is called on the spot is only a roundabout way to write its body.",
  message: () => "This lambda is called at once: write its expression in place",
  visit: {
    Call(node, { report }) {
      if (node.func.kind === "Lambda") report(node);
    },
  },
});
