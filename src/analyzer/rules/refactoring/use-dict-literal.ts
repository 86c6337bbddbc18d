import type { Edit } from "../../finding.js";
import type { Call, Keyword, Module } from "../../syntax/ast.js";
import { allOfKind, textOf } from "../../syntax/navigate.js";
import { hasUnpacking } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { allEdits, Precedence, precedenceOf, rewrite } from "../support/expression-edits.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "R1735",
  name: "use-dict-literal",
  reach: "module",
  rationale: "A literal shows the keys as the strings they are, and is faster than a call to `dict`.",
  message: (args: { isEmpty: boolean }) =>
    args.isEmpty ? "Write `{}` instead of `dict()`" : 'Write a literal, `{"key": value}`, instead of calling `dict`',
  fixSafety: "safe",
  visit: {
    only: callsNamed("dict"),
    Call(node, { report, scopes }) {
      if (node.args.length > 0 || !scopes.isBuiltin(node.func, "dict")) return;
      // With `**`, the call refuses a repeated key where the literal lets the last one win.
      const isUnsafe = hasUnpacking(node) || !isSurelyBuiltin(node.func, scopes);
      report(node, { isEmpty: node.keywords.length === 0 }, { fix: asLiteral(node), isUnsafe });
    },
  },
});

/** Edits only the brackets and the keys, so that the layout and comments stay. */
function asLiteral(call: Call): Edit[] | undefined {
  const { tokens } = call.root;
  const opening = tokens.partner(tokens.indexAt(call.end - 1));
  return allEdits([
    rewrite(call, { start: call.start, end: tokens.end(opening) }, "{"),
    ...call.keywords.map(asEntry),
    rewrite(call, { start: call.end - 1, end: call.end }, "}"),
  ]);
}

function asEntry(keyword: Keyword): Edit[] | undefined {
  if (keyword.name === undefined) return precedenceOf(keyword.value) < Precedence.bitwise ? undefined : [];
  const { tokens } = keyword.root;
  const quote = usualQuote(keyword.root);
  const end = tokens.start(tokens.indexAt(keyword.start) + 2);
  return rewrite(keyword, { start: keyword.start, end }, `${quote}${keyword.name.normalize("NFKC")}${quote}: `);
}

function usualQuote(module: Module): string {
  const first = allOfKind(module, "Constant").find((it) => it.type === "str" && /^("[^"]|'[^'])/.test(textOf(it)));
  return first ? textOf(first).charAt(0) : '"';
}
