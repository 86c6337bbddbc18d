// Comparisons with `[]`, `""` or `0` that a truth test could replace.
import type { Scopes } from "../../../scopes/scope.js";
import type { Compare, CompareOperator, Expression } from "../../../syntax/ast.js";
import type { Extras, ModuleContext } from "../../define-rule.js";
import { excerptOf } from "../../support/excerpt.js";
import { onlyItem } from "./expressions.js";
import { replaceWithTruth } from "./truth-tests.js";

export interface EmptyComparison {
  readonly node: Compare;
  readonly subject: Expression;
  readonly empty: Expression;
  readonly op: CompareOperator;
}

export type TruthTest = {
  readonly test: string;
};

export function emptyComparisonOf(node: Compare, isEmpty: (side: Expression) => boolean): EmptyComparison | undefined {
  const comparison = onlyItem(node.comparisons);
  if (!comparison) return undefined;
  const { op, right } = comparison;
  if (isEmpty(right)) return { node, subject: node.left, empty: right, op };
  return isEmpty(node.left) ? { node, subject: right, empty: node.left, op } : undefined;
}

function asksForEmpty({ op, node, subject }: EmptyComparison): boolean {
  return op === "==" || op === "is" || op === (subject === node.left ? "<=" : ">=");
}

export function truthTestOf(found: EmptyComparison): TruthTest {
  return { test: (asksForEmpty(found) ? "not " : "") + excerptOf(found.subject) };
}

export function truthTestFix(found: EmptyComparison, scopes: Scopes): Extras {
  if (/[<>]/.test(found.op)) return {};
  return { fix: replaceWithTruth(found.node, found.subject, asksForEmpty(found), scopes) };
}

/** For `""` and `0`, whatever the other side is. */
export function checkEqualityWith(isEmpty: (side: Expression) => boolean) {
  return (node: Compare, { report, scopes }: ModuleContext<TruthTest>): void => {
    const found = emptyComparisonOf(node, isEmpty);
    if (found && /^(?:[=!]=|is)/.test(found.op)) report(node, truthTestOf(found), truthTestFix(found, scopes));
  };
}
