import type { Constant } from "../../syntax/ast.js";
import { docstringOf } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { piecesOf } from "./support/literal-pieces.js";

export default defineRule({
  id: "W1406",
  name: "redundant-u-string-prefix",
  reach: "statement",
  rationale: "Every string is Unicode in Python 3, so the `u` prefix means nothing.",
  message: () => "The `u` prefix does nothing: remove it",
  fixSafety: "safe",
  visit: {
    Constant(node, { report, options, source }) {
      if (node.type !== "str" || source.text[node.start] !== "u" || options["py-version"][0] < 3) return;
      const pieces = piecesOf(node).filter(({ prefix }) => /u/i.test(prefix));
      if (pieces.length === 0 || isDocstring(node)) return;
      const canFix = pieces.every(({ start, isInField }) => !isInField && !/["']/.test(source.text.charAt(start - 1)));
      const fix = pieces.map(({ start }) => ({ start, end: start + 1, text: "" }));
      report(node, undefined, { fix: canFix ? fix : undefined });
    },
  },
});

function isDocstring(node: Constant): boolean {
  const owner = node.parent.parent;
  return (
    (owner.kind === "Module" || owner.kind === "ClassDef" || owner.kind === "FunctionDef") &&
    docstringOf(owner) === node
  );
}
