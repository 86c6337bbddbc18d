import { defineRule } from "../define-rule.js";
import { isSpellingOn } from "./support/dictionary.js";
import { reportMisspellings } from "./support/misspellings.js";

/** A shebang, a coding line, and what Pylint and type checkers read. */
const FOR_TOOLS = /^#!.*|^#.*?coding[:=].*|#\s*(?:pylint|type|pyright):.*/s;

export default defineRule({
  id: "C0401",
  name: "wrong-spelling-in-comment",
  reach: "statement",
  rationale: "A misspelt word slows the reader down and escapes a search.",
  message: (args: { word: string }) => `\`${args.word}\` in this comment is not in the dictionary`,
  visit: {
    Module(tree, context) {
      const { options } = context;
      if (!isSpellingOn(options)) return;
      for (const { text, start } of tree.tokens.comments) {
        const prose = text.replace(FOR_TOOLS, "");
        const words = prose.replace(/^#\s*/, "");
        const directives = options["spelling-ignore-comment-directives"].filter((directive) =>
          words.startsWith(directive),
        );
        const skipped = prose.length - words.length + Math.max(0, ...directives.map(({ length }) => length));
        reportMisspellings(prose.slice(skipped), start + skipped, context);
      }
    },
  },
});
