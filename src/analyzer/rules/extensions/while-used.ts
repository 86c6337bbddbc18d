import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0149",
  name: "while-used",
  reach: "statement",
  rationale: "A `while` loop may never end, where a `for` loop is bounded by what it goes through.",
  message: () => "Nothing bounds this `while` loop: use `for` if you can",
  visit: {
    While(node, { report }) {
      report(node);
    },
  },
});
