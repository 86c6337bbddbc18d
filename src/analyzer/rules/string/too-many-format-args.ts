import { defineRule } from "../define-rule.js";
import { type Counts, visitCounts } from "./support/argument-counts.js";

export default defineRule({
  id: "E1305",
  name: "too-many-format-args",
  reach: "project",
  rationale:
    "A value without a place in the template makes `%` raise `TypeError`, and is silently dropped by `format`.",
  message: ({ needed, given }: Counts) =>
    `Too many values: the template takes ${needed} and gets ${given}, so remove the rest, or give them a place`,
  visit: visitCounts(({ needed, given }) => given > needed),
});
