import type { Edit } from "../../../finding.js";
import type { Compare, CompareOperator, Expression } from "../../../syntax/ast.js";
import { withParentheses } from "../../support/edits.js";
import { isInFormatField, rewrite } from "../../support/expression-edits.js";

export interface Comparison {
  readonly left: Expression;
  readonly op: CompareOperator;
  readonly right: Expression;
}

export const EQUALITY_OR_IDENTITY: ReadonlySet<CompareOperator> = new Set(["==", "!=", "is", "is not"]);

/** `a < b` for `a < b < c`. */
export function firstComparison({ left, comparisons: [first] }: Compare): Comparison {
  return { left, op: first?.op ?? "==", right: first?.right ?? left };
}

/** Undefined for a chain. */
export function onlyComparison(node: Compare): Comparison | undefined {
  return node.comparisons.length === 1 ? firstComparison(node) : undefined;
}

export function replaceOperator(node: Compare, replacement: CompareOperator): Edit[] | undefined {
  if (isInFormatField(node)) return undefined;
  const { tokens } = node.root;
  const { left, op } = firstComparison(node);
  const first = tokens.indexAt(withParentheses(left).end);
  const span = { start: tokens.start(first), end: tokens.end(first + op.split(" ").length - 1) };
  return rewrite(node, span, replacement);
}
