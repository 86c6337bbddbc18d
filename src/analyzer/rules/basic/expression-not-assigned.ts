import { descendants } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { dropsValue, gradeOfDropped } from "./support/expression-statements.js";

export default defineRule({
  id: "W0106",
  name: "expression-not-assigned",
  reach: "project",
  rationale: "An expression that is run only for the calls inside it hides what it is there to do.",
  message: (args: { code: string }) =>
    `The value of \`${args.code}\` is dropped: assign it, or write the calls as statements`,
  visit: {
    Expr(node, { model, report }) {
      if (!dropsValue(node) || descendants(node, "Call").length === 0) return;
      report(node, { code: excerptOf(node.value) }, { grade: gradeOfDropped(node, model) });
    },
  },
});
