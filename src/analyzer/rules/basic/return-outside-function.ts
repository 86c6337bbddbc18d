import { frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0104",
  name: "return-outside-function",
  reach: "module",
  rationale: "Python refuses to compile `return` outside a function.",
  message: () => "`return` is not inside a function: check its indentation",
  visit: {
    Return(node, { report }) {
      if (frameOf(node).kind !== "FunctionDef") report(node);
    },
  },
});
