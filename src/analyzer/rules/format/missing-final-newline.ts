import { defineRule } from "../define-rule.js";
import { insert } from "../support/edits.js";

export default defineRule({
  id: "C0304",
  name: "missing-final-newline",
  reach: "module",
  rationale: "Without a final line break, the next change to the end of the file also touches its last line.",
  message: () => "The last line has no line break: add one",
  fixSafety: "safe",
  visit: {
    Module(_, { report, source }) {
      const { text } = source;
      if (text === "" || "\n\r\f".includes(text.slice(-1))) return;
      report({ line: source.lineCount }, undefined, { fix: [insert(text.length, source.lineBreak)] });
    },
  },
});
