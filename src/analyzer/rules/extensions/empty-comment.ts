import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";

export default defineRule({
  id: "R2044",
  name: "empty-comment",
  reach: "statement",
  rationale: "A `#` with nothing after it says nothing.",
  message: () => "This comment is empty: remove it",
  fixSafety: "safe",
  visit: {
    Module(_, { tokens, source, report }) {
      for (const { text, line, start } of tokens.comments) {
        if (text.trimEnd() !== "#") continue;
        const lineStart = source.lineStart(line);
        const code = source.text.slice(lineStart, start).trimEnd();
        const end = code === "" ? source.lineStart(line + 1) : source.lineEnd(line);
        // Taking a line from above it could move a comment up to where it declares the file's encoding.
        const isUnsafe = code === "" && line <= 2;
        report({ line }, undefined, { fix: [replace({ start: lineStart + code.length, end }, "")], isUnsafe });
      }
    },
  },
});
