import { descendants } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { dropsValue, gradeOfDropped } from "./support/expression-statements.js";

export default defineRule({
  id: "W0104",
  name: "pointless-statement",
  reach: "project",
  rationale:
    "A value that is worked out and dropped usually lacks an assignment, a `return` or the brackets of a call.",
  message: () => "This statement has no effect: use its value or remove it",
  visit: {
    Expr(node, { model, report }) {
      if (!dropsValue(node) || descendants(node, "Call").length > 0) return;
      report(node, undefined, { grade: gradeOfDropped(node, model) });
    },
  },
});
