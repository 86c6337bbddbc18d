import { statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0113",
  name: "invalid-star-assignment-target",
  reach: "statement",
  rationale: "Python refuses to compile a starred target that is not part of a tuple or list.",
  message: () => "This star has nothing to unpack into on its own: add a comma after the target, or remove the star",
  visit: {
    Starred(node, { report }) {
      if (node.ctx === "store" && node.parent.kind !== "Tuple" && node.parent.kind !== "List")
        report(statementOf(node));
    },
  },
});
