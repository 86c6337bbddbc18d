import type { Subscript } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { isPlainDict, receiverValueOf } from "./support/dicts.js";
import { isSameExpression, receiverOfCall } from "./support/expressions.js";
import { isReboundBefore, readsTarget, subscriptsIn, visitLoops } from "./support/loops.js";

export default defineRule({
  id: "C0206",
  name: "consider-using-dict-items",
  reach: "project",
  rationale: "`.items()` hands over each value with its key, so that it need not be looked up.",
  message: (args: { dict: string }) => `The loop looks up each key's value: iterate over \`${args.dict}.items()\``,
  visit: visitLoops<{ dict: string }>((loop, { report, model, scopes }) => {
    const { target, iter } = loop;
    const dict = receiverOfCall(iter, "keys") ?? iter;
    if (target.kind !== "Name" || (dict.kind !== "Name" && dict.kind !== "Attribute")) return;
    const first = subscriptsIn(loop).find(
      (node) =>
        readsTarget(node.slice, target, scopes) &&
        isSameExpression(node.value, dict) &&
        !isReboundBefore(node, target, scopes),
    );
    if (!first || isWrite(first)) return;
    if (dict === iter ? !isPlainDict(dict, model) : !receiverValueOf(iter, model)) return;
    report(loop.kind === "For" ? loop : { line: target.line }, { dict: excerptOf(dict) });
  }),
});

/** A loop that starts by replacing the entry needs the key, and has no use for the old value. */
function isWrite(node: Subscript): boolean {
  return node.ctx !== "load" && node.parent.kind !== "Tuple";
}
