import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0301",
  name: "unnecessary-semicolon",
  reach: "module",
  rationale: "The line break already ends a statement, so a semicolon before it is a habit from another language.",
  message: () => "The semicolon at the end of the line does nothing: remove it",
  fixSafety: "safe",
  visit: {
    Module(_, { report, source, tokens }) {
      for (let start = source.text.indexOf(";"); start >= 0; start = source.text.indexOf(";", start + 1)) {
        const index = tokens.indexAt(start);
        if (tokens.start(index) !== start || tokens.kind(index + 1) !== "newline") continue;
        const fix = [{ start: tokens.end(index - 1), end: start + 1, text: "" }];
        report({ line: source.lineAt(start) }, undefined, { fix });
      }
    },
  },
});
