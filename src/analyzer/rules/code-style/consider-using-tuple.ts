import type { Edit } from "../../finding.js";
import type { Comprehension, For, List } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { replace } from "../support/edits.js";
import { isInFormatField } from "../support/expression-edits.js";

function asTuple(list: List): Edit[] | undefined {
  if (isInFormatField(list)) return undefined;
  const { start, end, root, elts } = list;
  const needsComma = elts.length === 1 && root.tokens.text(root.tokens.indexAt(end - 1) - 1) !== ",";
  return [replace({ start, end: start + 1 }, "("), replace({ start: end - 1, end }, needsComma ? ",)" : ")")];
}

function check({ iter, isAsync }: For | Comprehension, { report }: StatementContext<void>): void {
  if (iter.kind === "List" && !isAsync) report(iter, undefined, { fix: asTuple(iter) });
}

export default defineRule({
  id: "R6102",
  name: "consider-using-tuple",
  reach: "statement",
  rationale: "Items that are only gone through once never change, which a tuple says and a list does not.",
  message: () => "This list is only looped over: write it as a tuple",
  fixSafety: "safe",
  visit: { For: check, Comprehension: check },
});
