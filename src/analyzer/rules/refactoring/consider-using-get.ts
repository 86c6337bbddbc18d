import type { Expression, Name, Statement } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { operandText, Precedence, rewrite } from "../support/expression-edits.js";
import { isPure } from "../support/fix-proofs/effects.js";
import { hasExactType, SCALARS } from "../support/fix-proofs/exact-types.js";
import { isPlainDict } from "./support/dicts.js";
import { isSameExpression, onlyItem } from "./support/expressions.js";

export default defineRule({
  id: "R1715",
  name: "consider-using-get",
  reach: "project",
  rationale: "`dict.get` tests for the key and fetches its value in one step.",
  message: (args: { dict: string; key: string }) =>
    `Write \`${args.dict}.get(${args.key}, default)\` instead of testing for the key first`,
  fixSafety: "safe",
  visit: {
    If(node, { report, model, scopes }) {
      const { test } = node;
      const found = assignmentIn(node.body);
      if (test.kind !== "Compare" || found?.value.kind !== "Subscript") return;
      const { value: dict, slice: key } = found.value;
      const comparison = onlyItem(test.comparisons);
      if (comparison?.op !== "in" || dict.kind !== "Name" || (key.kind !== "Name" && key.kind !== "Constant")) return;
      if (!isSameExpression(comparison.right, dict) || !isSameExpression(test.left, key)) return;
      const fallback = assignmentIn(node.orelse);
      if ((node.orelse.length > 0 && fallback?.target.id !== found.target.id) || !isPlainDict(dict, model)) return;

      const call =
        fallback && `${operandText(dict, Precedence.primary)}.get(${operandText(key)}, ${operandText(fallback.value)})`;
      const fix = call && !node.isElif ? rewrite(node, node, `${found.target.id} = ${call}`) : undefined;
      // `get` always evaluates the default, compares the key only once, and passes over a subclass's `__getitem__`.
      const isSafe =
        !!fallback &&
        isPure(fallback.value, { model, scopes }) &&
        hasExactType(key, SCALARS, { model, scopes }) &&
        hasExactType(dict, ["dict"], { model, scopes });
      report(node, { dict: dict.id, key: excerptOf(key) }, { fix, isUnsafe: !isSafe });
    },
  },
});

function assignmentIn(block: readonly Statement[]): { target: Name; value: Expression } | undefined {
  const only = onlyItem(block);
  if (only?.kind !== "Assign") return undefined;
  const target = onlyItem(only.targets);
  return target?.kind === "Name" ? { target, value: only.value } : undefined;
}
