import type { Scopes } from "../../scopes/scope.js";
import type { Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { replaceExpression } from "../support/expression-edits.js";
import { receiverValueOf } from "./support/dicts.js";
import { isSameExpression, numberOf, receiverOfCall } from "./support/expressions.js";
import { isReboundBefore, lookupsBeforeWrite, readsTarget, subscriptsIn, visitLoops } from "./support/loops.js";

export default defineRule({
  id: "R1733",
  name: "unnecessary-dict-index-lookup",
  reach: "project",
  rationale: "A loop over `.items()` already holds the value that the lookup fetches again.",
  message: (args: { value: string }) => `The loop already has this value: use \`${args.value}\``,
  // A call in the loop may have changed the dict.
  fixSafety: "unsafe",
  visit: visitLoops<{ value: string }>((loop, { report, model, scopes }) => {
    const { target, iter } = loop;
    const dict = receiverOfCall(iter, "items");
    const value = target.kind === "Tuple" ? target.elts[1] : target;
    if (!dict || !value) return;
    const subscripts = subscriptsIn(loop).filter(({ value }) => value.kind === "Name" || value.kind === "Attribute");
    const lookups = lookupsBeforeWrite(
      loop,
      subscripts,
      (node) =>
        isKey(node.slice, target, scopes) &&
        isSameExpression(node.value, dict) &&
        !isReboundBefore(node, target, scopes),
    );
    if (lookups.length === 0 || !receiverValueOf(iter, model)) return;
    const text = value === target ? `${excerptOf(target)}[1]` : excerptOf(value);
    for (const node of lookups) {
      const canFix = value.kind === "Name" && value.id !== "_" && text.startsWith(value.id);
      report(node, { value: text }, { fix: canFix ? replaceExpression(node, text) : undefined });
    }
  }),
});

/** `key` for the target `key, value`, and `item[0]` for the target `item`. */
function isKey(node: Expression, target: Expression, scopes: Scopes): boolean {
  if (target.kind === "Name") {
    return node.kind === "Subscript" && numberOf(node.slice) === 0 && readsTarget(node.value, target, scopes);
  }
  const key = target.kind === "Tuple" ? target.elts[0] : undefined;
  return key?.kind === "Name" && readsTarget(node, key, scopes);
}
