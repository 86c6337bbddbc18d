import type { Constant } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { isRaw, piecesOf } from "./support/literal-pieces.js";

export default defineRule({
  id: "W1404",
  name: "implicit-str-concat",
  reach: "statement",
  rationale: "Two literals side by side become one string, which hides a forgotten comma.",
  message: () => "These strings are joined into one: add the missing comma, or write them as one literal",
  visit: {
    Constant(node, { report, options, source, tokens }) {
      if (node.type !== "str" || !isListed(node)) return;
      // Joined literals spend at least four quotes, so this one is plain.
      if (node.end - node.start < node.value.length + 4) return;
      const [first, ...rest] = piecesOf(node);
      const [second] = rest;
      // Empty parts at the end, as in `"a"""`, add nothing.
      if (rest.every(({ body }) => body === "")) return;
      // A raw and a plain part cannot be written as one literal, so they are joined on purpose.
      if (!first || !second || isRaw(first) !== isRaw(second)) return;
      if (source.lineAt(second.start) !== node.line) {
        if (!options["check-str-concat-over-line-jumps"]) return;
        const [before, after] = [tokens.indexAt(node.start) - 1, tokens.indexAt(node.end)];
        if (tokens.text(before) === "(" && tokens.text(after) === ")") return;
      }
      report({ line: node.line });
    },
  },
});

/** Whether a comma in its place would be valid. */
function isListed({ parent }: Constant): boolean {
  const { kind } = parent;
  return kind === "List" || kind === "Tuple" || kind === "Set" || kind === "Call" || kind === "Assign";
}
