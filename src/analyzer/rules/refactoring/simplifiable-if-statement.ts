import type { Assign, Return, Statement } from "../../syntax/ast.js";
import { textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { operandText, rewrite } from "../support/expression-edits.js";
import { boolOf, canUseBuiltin, onlyItem } from "./support/expressions.js";
import { boolCertaintyOf, isTestedTwice } from "./support/truth-tests.js";

export default defineRule({
  id: "R1703",
  name: "simplifiable-if-statement",
  reach: "module",
  rationale: "Four lines that pick `True` or `False` say no more than the condition does.",
  message: (args: { lead: string }) => `Both branches only mirror the condition: write \`${args.lead}bool(condition)\``,
  fixSafety: "safe",
  visit: {
    If(node, { report, scopes }) {
      const then = givingBool(node.body, true);
      const otherwise = givingBool(node.orelse, false);
      if (node.isElif || !then || !otherwise) return;
      const lead = leadOf(then);
      if (lead === undefined || lead !== leadOf(otherwise)) return;

      const certainty = boolCertaintyOf(node.test, scopes);
      const value = certainty ? operandText(node.test) : `bool(${operandText(node.test)})`;
      const canFix = certainty !== undefined || canUseBuiltin("bool", node, scopes);
      report(
        node,
        { lead },
        {
          fix: canFix ? rewrite(node, node, lead + value) : undefined,
          isUnsafe: certainty === "likely" || isTestedTwice(node.test, scopes),
        },
      );
    },
  },
});

function givingBool(block: readonly Statement[], value: boolean): Return | Assign | undefined {
  const only = onlyItem(block);
  return (only?.kind === "Return" || only?.kind === "Assign") && boolOf(only.value) === value ? only : undefined;
}

/** The statement's text up to its value. Pylint passes over targets other than names. */
function leadOf(node: Return | Assign): string | undefined {
  if (node.kind === "Return") return "return ";
  if (node.targets.some(({ kind }) => kind !== "Name")) return undefined;
  return node.targets.map((target) => `${textOf(target)} = `).join("");
}
