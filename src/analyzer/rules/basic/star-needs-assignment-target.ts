import { isStatement } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0114",
  name: "star-needs-assignment-target",
  reach: "statement",
  rationale: "Python refuses to compile a starred value that has nothing to be unpacked into.",
  message: () => "A starred value must be in a call or a container: wrap it in `[...]`, or remove the star",
  visit: {
    Starred(node, { report }) {
      if (node.ctx === "load" && isStatement(node.parent) && node.parent.kind !== "ClassDef") report(node);
    },
  },
});
