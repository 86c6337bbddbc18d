import type { Edit } from "../../finding.js";
import type { Call, Expression, ListComp } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { allEdits, operandText, Precedence, rewrite } from "../support/expression-edits.js";
import { canInterleave } from "../support/fix-proofs/effects.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";
import { listArgumentOf, mergeBrackets } from "./support/comprehension-arguments.js";
import { isSameExpression } from "./support/expressions.js";

export default defineRule({
  id: "R1717",
  name: "consider-using-dict-comprehension",
  reach: "project",
  rationale: "A dict comprehension builds the dict directly, without a list of pairs in between.",
  message: () => "Write a dict comprehension, `{key: value for ...}`, instead of `dict([...])`",
  fixSafety: "safe",
  visit: {
    only: callsNamed("dict"),
    Call(node, context) {
      const { report, scopes } = context;
      const list = listArgumentOf(node, ["dict"], scopes)?.list;
      if (!list || !splitsIntoKeyAndValue(list.elt)) return;
      const key = "elts" in list.elt ? list.elt.elts[0] : undefined;
      const isSafe = isSurelyBuiltin(node.func, scopes) && key !== undefined && canInterleave(list, key, context);
      report(node, undefined, { fix: asComprehension(node, list), isUnsafe: !isSafe });
    },
  },
});

function splitsIntoKeyAndValue(pair: Expression): boolean {
  if (pair.kind === "Call" || pair.kind === "Starred") return false;
  if (pair.kind !== "IfExp" || pair.body.kind !== "Tuple" || pair.orelse.kind !== "Tuple") return true;
  // When the branches share neither key nor value, the condition would have to be written twice.
  const others = pair.orelse.elts;
  return pair.body.elts.some((part, index) => others[index] && isSameExpression(part, others[index]));
}

function asComprehension(call: Call, list: ListComp): Edit[] | undefined {
  const { elt } = list;
  const parts = elt.kind === "Tuple" || elt.kind === "List" ? elt.elts : [];
  const [before, after] = mergeBrackets(call, list, call.start, "{", "}") ?? [];
  if (parts.length !== 2 || parts.some(({ kind }) => kind === "Starred")) return undefined;
  if (call.root.tokens.indexAt(elt.start) !== call.root.tokens.indexAt(list.start) + 1) return undefined;
  const entry = parts.map((part) => operandText(part, Precedence.conditional)).join(": ");
  return allEdits([before, rewrite(elt, elt, entry), after]);
}
