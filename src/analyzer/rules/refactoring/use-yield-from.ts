import { contains, frameOf } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { operandText, rewrite } from "../support/expression-edits.js";
import { onlyItem } from "./support/expressions.js";

export default defineRule({
  id: "R1737",
  name: "use-yield-from",
  reach: "module",
  rationale: "`yield from` passes every item on in one line, and faster than a loop.",
  message: () => "This loop only passes its items on: write `yield from`",
  // `yield from` also forwards `send`, `throw` and `close`, which closes a file that is being read.
  fixSafety: "unsafe",
  visit: {
    For(node, { report, scopes }) {
      const { target } = node;
      const only = onlyItem(node.body);
      if (only?.kind !== "Expr" || only.value.kind !== "Yield" || target.kind !== "Name") return;
      const frame = frameOf(node);
      if (!isNamed(only.value.value, target.id) || frame.kind !== "FunctionDef" || frame.isAsync) return;
      const isReadElsewhere = scopes.resolve(target)?.references.some((use) => !contains(only, use));
      const canFix = node.orelse.length === 0 && !isReadElsewhere;
      report(node, undefined, {
        fix: canFix ? rewrite(node, node, `yield from ${operandText(node.iter)}`) : undefined,
      });
    },
  },
});
