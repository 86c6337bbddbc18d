import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "C0305",
  name: "trailing-newlines",
  reach: "module",
  rationale: "Blank lines at the end of a file carry nothing, and editors disagree on whether to keep them.",
  message: () => "The file ends in blank lines: remove them",
  fixSafety: "safe",
  visit: {
    Module(_, { report, source }) {
      const line = source.lineCount;
      if (line === 0 || source.lineText(line) !== "") return;
      let first = line;
      while (first > 1 && source.lineText(first - 1).trim() === "") first--;
      // After a backslash, a blank line is what ends the statement.
      const isNeeded = first > 1 && source.lineText(first - 1).endsWith("\\");
      const fix = isNeeded ? undefined : [{ start: source.lineStart(first), end: source.text.length, text: "" }];
      report({ line }, undefined, { fix });
    },
  },
});
