import { defineRule } from "../define-rule.js";
import { isSpellingOn } from "./support/dictionary.js";
import { docstringsOf, reportMisspellings } from "./support/misspellings.js";

const PREFIX_OR_DOCTEST = /^[a-z]+(?=["'])|^[ \t]*(?:>>>|\.\.\.) .*/gim;

export default defineRule({
  id: "C0402",
  name: "wrong-spelling-in-docstring",
  reach: "module",
  rationale: "A misspelt word in a docstring ends up in the published documentation.",
  message: (args: { word: string }) => `\`${args.word}\` in this docstring is not in the dictionary`,
  visit: {
    Module(tree, context) {
      if (!isSpellingOn(context.options)) return;
      for (const docstring of docstringsOf(tree)) {
        const prose = tree.source.slice(docstring).replace(PREFIX_OR_DOCTEST, (code) => " ".repeat(code.length));
        reportMisspellings(prose, docstring.start, context);
      }
    },
  },
});
