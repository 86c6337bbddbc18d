import { defineRule } from "../define-rule.js";
import { orderingOf } from "./support/comparison-graph.js";

export default defineRule({
  id: "R1738",
  name: "chained-comparison-all-equal",
  reach: "statement",
  rationale: "Values that are each at most the next, in a circle, can only be equal, and `==` says so directly.",
  message: () => "These comparisons only hold when their operands are equal: write `==`",
  visit: {
    BoolOp(node, { report }) {
      if (orderingOf(node) === "all-equal") report(node);
    },
  },
});
