import { allOfKind } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { isInFormatField } from "../support/expression-edits.js";
import { isFormatted, piecesOf } from "./support/literal-pieces.js";

export default defineRule({
  id: "W1405",
  name: "inconsistent-quotes",
  reach: "module",
  rationale: "One kind of quote throughout a file is easier to read and to search.",
  message: (args: { usual: string }) => `Most of this file quotes with \`${args.usual}\`: do the same here`,
  fixSafety: "safe",
  visit: {
    Module(node, { report, options, source }) {
      if (!options["check-quote-consistency"]) return;
      const [major, minor] = options["py-version"];
      // Before Python 3.12, a string in a field cannot reuse the quote of its f-string.
      const canReuseQuotes = major > 3 || minor >= 12;
      const pieces = [...allOfKind(node, "Constant"), ...allOfKind(node, "JoinedStr")]
        .filter((literal) => canReuseQuotes || !isInFormatField(literal))
        .flatMap(piecesOf)
        .filter((piece) => piece.quote.length === 1 && !isFormatted(piece))
        .sort((a, b) => a.start - b.start);
      const first = pieces[0]?.quote ?? "";
      const other = first === '"' ? "'" : '"';
      const usual = pieces.filter(({ quote }) => quote === first).length * 2 >= pieces.length ? first : other;
      for (const piece of pieces) {
        // The other quote saves an escape.
        if (piece.quote === usual || piece.body.includes(usual)) continue;
        const fix = piece.isInField ? undefined : [replace(piece, piece.prefix + usual + piece.body + usual)];
        // An empty string that touches the next one would open a triple quote.
        const touchesQuote = [source.text[piece.start - 1], source.text[piece.end]].includes(usual);
        report({ line: source.lineAt(piece.start) }, { usual }, { fix: touchesQuote ? undefined : fix });
      }
    },
  },
});
