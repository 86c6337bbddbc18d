import { defineRule } from "../define-rule.js";
import { type Counts, visitCounts } from "./support/argument-counts.js";

export default defineRule({
  id: "E1306",
  name: "too-few-format-args",
  reach: "project",
  rationale: "Formatting raises an exception when the template has more places than there are values.",
  message: ({ needed, given }: Counts) =>
    `Too few values: the template takes ${needed} and gets ${given}, so pass the missing ones`,
  visit: visitCounts(({ needed, given }) => given < needed),
});
