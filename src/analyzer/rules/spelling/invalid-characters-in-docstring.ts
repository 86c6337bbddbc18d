import { defineRule } from "../define-rule.js";
import { isSpellingOn } from "./support/dictionary.js";
import { docstringsOf } from "./support/misspellings.js";

export default defineRule({
  id: "C0403",
  name: "invalid-characters-in-docstring",
  reach: "module",
  rationale: "Spell checkers and documentation tools stop at a null character or half of a surrogate pair.",
  message: () => "This docstring holds a character that is not text: make it a raw string, or double the backslash",
  visit: {
    Module(tree, { options, report }) {
      if (!isSpellingOn(options)) return;
      for (const docstring of docstringsOf(tree)) {
        if (docstring.value.includes("\0") || /\p{Surrogate}/u.test(docstring.value)) report({ line: docstring.line });
      }
    },
  },
});
