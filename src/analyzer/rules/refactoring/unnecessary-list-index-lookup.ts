import { descendants } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { replaceExpression } from "../support/expression-edits.js";
import { passedArgument } from "./support/arguments.js";
import { isBuiltinCall } from "./support/expressions.js";
import {
  hasInnerLoop,
  isReboundBefore,
  lookupsBeforeWrite,
  readsTarget,
  subscriptsIn,
  visitLoops,
} from "./support/loops.js";

export default defineRule({
  id: "R1736",
  name: "unnecessary-list-index-lookup",
  reach: "project",
  rationale: "A loop over `enumerate` already holds the item that the lookup fetches again.",
  message: (args: { item: string }) => `The loop already has this item: use \`${args.item}\``,
  // A call in the loop may have changed the list.
  fixSafety: "unsafe",
  visit: visitLoops<{ item: string }>((loop, { report, model, scopes }) => {
    const { target, iter } = loop;
    if (target.kind !== "Tuple" || !isBuiltinCall(iter, scopes, "enumerate")) return;
    const [index, item] = target.elts;
    const items = passedArgument(iter, 0, "iterable", model);
    if (index?.kind !== "Name" || item?.kind !== "Name" || items?.kind !== "Name") return;
    const start = passedArgument(iter, 1, "start", model);
    if (start && model.constantOf(start)?.value !== 0) return;
    // Pylint takes a branch as a sign that the loop may insert or remove items.
    if (descendants(loop, "If").length > 0 && !hasInnerLoop(loop)) return;
    const lookups = lookupsBeforeWrite(
      loop,
      subscriptsIn(loop),
      (node) =>
        isNamed(node.value, items.id) &&
        readsTarget(node.slice, index, scopes) &&
        !isReboundBefore(node, target, scopes),
    );
    for (const node of lookups) {
      report(node, { item: item.id }, { fix: item.id === "_" ? undefined : replaceExpression(node, item.id) });
    }
  }),
});
