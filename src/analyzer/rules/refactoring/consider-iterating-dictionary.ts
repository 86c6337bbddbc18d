import type { Scopes } from "../../scopes/scope.js";
import type { Call, Node } from "../../syntax/ast.js";
import { contains, enclosing } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { replaceWithPart } from "../support/expression-edits.js";
import { hasExactType } from "../support/fix-proofs/exact-types.js";
import { callsNamed } from "../support/selectors.js";
import { callsPlainDict } from "./support/dicts.js";
import { isBuiltinCall, receiverOfCall } from "./support/expressions.js";

export default defineRule({
  id: "C0201",
  name: "consider-iterating-dictionary",
  reach: "project",
  rationale: "Iterating over a dict and testing membership in it already work on its keys.",
  message: (args: { dict: string }) => `\`.keys()\` is needless here: use \`${args.dict}\` itself`,
  fixSafety: "safe",
  visit: {
    only: callsNamed("keys"),
    Call(node, { report, model, scopes }) {
      const dict = receiverOfCall(node, "keys");
      const { parent } = node;
      // Keys have set operators, which the dict lacks.
      if (!dict || parent.kind === "BinOp") return;
      if (parent.kind !== "For" && parent.kind !== "Comprehension" && !isSearched(node)) return;
      if (!callsPlainDict(node, dict, model)) return;
      const fix = onlyKeysMatter(node, scopes) ? replaceWithPart(node, dict) : undefined;
      // A subclass can give `keys` another meaning than `__iter__` and `__contains__`.
      report(node, { dict: excerptOf(dict) }, { fix, isUnsafe: !hasExactType(dict, ["dict"], { model, scopes }) });
    },
  },
});

function isSearched(node: Node): boolean {
  const comparisons = enclosing(node, "Compare")?.comparisons ?? [];
  return comparisons.some(({ op, right }) => (op === "in" || op === "not in") && contains(right, node));
}

function onlyKeysMatter(node: Call, scopes: Scopes): boolean {
  const { parent } = node;
  if (parent.kind === "Compare") return parent.comparisons.at(-1)?.right === node;
  if (parent.kind === "For" || parent.kind === "Comprehension") return true;
  return ["list", "tuple", "set", "sorted"].some((name) => isBuiltinCall(parent, scopes, name));
}
