import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { placesOf } from "./support/control-characters.js";

export default defineRule({
  id: "E2511",
  name: "invalid-character-carriage-return",
  reach: "module",
  rationale: "Python ends a line at a lone carriage return and many viewers do not, so code can hide in a comment.",
  message: () => "The line holds a lone carriage return: make it a real line break, or write `\\r` in a string",
  // Python reads it as a line break everywhere, so an escape would change a string and a line break does not.
  fixSafety: "safe",
  visit: {
    Module(_, { report, source }) {
      if (!source.text.includes("\r")) return;
      const lineBreak = source.text.includes("\r\n") ? "\r\n" : "\n";
      for (const place of placesOf(source, /\r(?!\n)/g)) {
        report({ line: place.line, column: place.column }, undefined, { fix: [replace(place, lineBreak)] });
      }
    },
  },
});
