import type { Edit } from "../../finding.js";
import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { isInFormatField } from "../support/expression-edits.js";
import { isFormatted, type Piece, piecesOf } from "./support/literal-pieces.js";

export default defineRule({
  id: "W1309",
  name: "f-string-without-interpolation",
  reach: "statement",
  rationale: "An f-string without fields is a plain string, or one whose braces were forgotten.",
  message: () => "This f-string has no fields: drop the `f`, or add the field that was meant",
  fixSafety: "safe",
  visit: {
    JoinedStr(node, { report }) {
      if (node.isTemplate || node.parent.kind === "FormattedValue") return;
      if (node.values.some(({ kind }) => kind === "FormattedValue")) return;
      // On a line of its own, a plain string could become a docstring.
      const canFix = node.parent.kind !== "Expr" && !isInFormatField(node);
      report(node, undefined, { fix: canFix ? piecesOf(node).filter(isFormatted).map(asPlain) : undefined });
    },
  },
});

function asPlain(piece: Piece): Edit {
  const { prefix, quote, body } = piece;
  return replace(piece, prefix.replace(/f/i, "") + quote + body.replace(/([{}])\1/g, "$1") + quote);
}
