import type { For, While } from "../../syntax/ast.js";
import { contains, descendants } from "../../syntax/navigate.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { unwrapElse } from "../support/edits.js";
import { loopOf } from "./support/jumps.js";

function check(node: For | While, { source, report }: StatementContext<void>): void {
  const [first] = node.orelse;
  if (!first || (node.kind === "For" && node.isAsync)) return;
  // `else: break`, which leaves an outer loop, counts as a use of the idiom.
  if (descendants(node, "Break").some((jump) => contains(loopOf(jump) ?? jump, node))) return;
  report({ line: first.line - 1, column: source.columnAt(node.start) }, undefined, { fix: unwrapElse(node) });
}

export default defineRule({
  id: "W0120",
  name: "useless-else-on-loop",
  reach: "statement",
  rationale: "A loop's `else` is skipped only by `break`, so without one it always runs.",
  message: () => "The loop has no `break`, so its `else` always runs: let that block simply follow the loop",
  fixSafety: "safe",
  visit: {
    For: check,
    While: check,
  },
});
