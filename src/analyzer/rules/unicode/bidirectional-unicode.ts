import { defineRule } from "../define-rule.js";
import { placesOf } from "./support/control-characters.js";

/** Embeddings, overrides, isolates and the right-to-left mark. The left-to-right mark cannot reorder code. */
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069\u200f]/g;

export default defineRule({
  id: "E2502",
  name: "bidirectional-unicode",
  reach: "module",
  rationale: "Direction controls reorder text on screen, so a reviewer can see other code than Python runs (PEP 672).",
  message: () => "The line holds invisible characters that reorder its text: remove them, or write them as escapes",
  visit: {
    Module(_, { report, source }) {
      const lines = new Set(Array.from(placesOf(source, DIRECTION_CONTROLS), ({ line }) => line));
      for (const line of lines) report({ start: source.lineStart(line), end: source.lineEnd(line) });
    },
  },
});
