import { defineRule } from "../define-rule.js";
import { orderingOf } from "./support/comparison-graph.js";

export default defineRule({
  id: "R1739",
  name: "impossible-comparison",
  reach: "statement",
  rationale: "Comparisons that contradict each other are never true together, so the code that they guard never runs.",
  message: () => "These comparisons can never all hold: check their directions, or whether `or` was meant",
  visit: {
    BoolOp(node, { report }) {
      if (orderingOf(node) === "impossible") report(node);
    },
  },
});
