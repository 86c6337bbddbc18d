import type { Expression } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { allEdits, rewrite } from "../support/expression-edits.js";
import type { Loop } from "./support/loops.js";

export default defineRule({
  id: "C0208",
  name: "use-sequence-for-iteration",
  reach: "statement",
  rationale: "A set costs more to build than a tuple, and its order can change from one run to the next.",
  message: () => "This set is only iterated over: write a tuple or a list",
  // The order changes, and equal items are no longer merged.
  fixSafety: "unsafe",
  visit: { For: check, Comprehension: check },
});

function check({ iter, isAsync }: Loop, { report }: StatementContext<void>): void {
  if (isAsync || iter.kind !== "Set" || unpacks(iter)) return;
  const { start, end } = iter;
  const isSingle = iter.elts.length === 1;
  const fix = allEdits([
    rewrite(iter, { start, end: start + 1 }, isSingle ? "[" : "("),
    rewrite(iter, { start: end - 1, end }, isSingle ? "]" : ")"),
  ]);
  report(iter, undefined, { fix });
}

/** `{*a, *b}` is there to drop repeats. */
function unpacks(node: Expression): boolean {
  return node.kind === "Starred" || (node.kind === "Set" && node.elts.some(unpacks));
}
