import { pragmasOf } from "../../config/pragmas/parse-pragmas.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "I0013",
  name: "file-ignored",
  reach: "module",
  rationale: "It shows which files have opted out of every check.",
  message: () => "This pragma switches off every check in the file",
  visit: {
    Module(tree, { report }) {
      const pragma = pragmasOf(tree).find(({ action }) => action === "skip-file");
      if (pragma) report({ line: pragma.line });
    },
  },
});
