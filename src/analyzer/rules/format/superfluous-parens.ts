import type { Edit } from "../../finding.js";
import type { Span } from "../../source/source-text.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { childrenOf, textOf } from "../../syntax/navigate.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { withParentheses } from "../support/edits.js";
import { isInFormatField } from "../support/expression-edits.js";

type Context = StatementContext<{ keyword: string }>;

export default defineRule({
  id: "C0325",
  name: "superfluous-parens",
  reach: "statement",
  rationale: "Parentheses that group nothing make a keyword look like a call, or a value look like a tuple.",
  message: (args: { keyword: string }) => `The parentheses after \`${args.keyword}\` group nothing: remove them`,
  fixSafety: "safe",
  visit: {
    If: ({ test }, context) => checkCondition(test, context),
    While: ({ test }, context) => checkValue(test, context),
    Assert: ({ test }, context) => checkValue(test, context),
    MatchCase: ({ guard }, context) => checkCondition(guard, context),
    UnaryOp: ({ op, operand }, context) => op === "not" && checkCondition(operand, context),
    Assign: ({ value }, context) => checkValue(value, context),
    AnnAssign: ({ value }, context) => checkValue(value, context),
    NamedExpr: ({ value }, context) => checkValue(value, context),
    Keyword: ({ name, value }, context) => name !== undefined && checkValue(value, context),
    Parameter: (parameter, context) => checkValue(parameter.default, context),
    Return: ({ value }, context) => checkValue(value, context),
    Yield: ({ value }, context) => checkValue(value, context),
    Raise: ({ exc }, context) => checkValue(exc, context),
    Delete: ({ targets }, context) => checkValue(targets[0], context),
    ExceptHandler: ({ type }, context) => checkValue(type, context),
    With: ({ items }, context) => items.length === 1 && checkValue(items[0]?.context, context),
    For({ target, iter }, context) {
      checkValue(target, context);
      checkContainer(iter, context);
    },
    Comprehension({ target, iter, ifs }, context) {
      checkValue(target, context);
      checkContainer(iter, context);
      checkCondition(ifs.at(-1), context);
    },
    Compare({ comparisons }, context) {
      for (const { op, right } of comparisons) if (op.endsWith("in")) checkContainer(right, context);
    },
  },
});

function checkCondition(node: Expression | undefined, context: Context): void {
  const group = groupAround(node);
  if (node && group && node.kind !== "Lambda") reportGroup(node, group, context);
}

/** In `total = (len(str(rows)))`, one pair among several may be there for the reader. */
function checkValue(node: Expression | undefined, context: Context): void {
  const group = groupAround(node);
  if (node && group && textOf(node).split("(").length <= 2) reportGroup(node, group, context);
}

/** `c in ("x")` searches a string, where a tuple may have been meant. */
function checkContainer(node: Expression, context: Context): void {
  const group = node.kind === "Constant" && node.type !== "None" ? groupAround(node) : undefined;
  if (group) reportGroup(node, group, context);
}

/** The parentheses around the node, if they stand on one line, end their clause there, and hold a simple expression. */
function groupAround(node: Expression | undefined): Span | undefined {
  if (!node) return undefined;
  const { source, tokens } = node.root;
  if (!") ".includes(source.text[node.end] ?? "\n") || isInFormatField(node)) return undefined;
  const group = withParentheses(node);
  if (group.start === node.start || source.lineAt(group.start) !== source.lineAt(group.end)) return undefined;
  const next = tokens.indexAt(group.end);
  const isClosed =
    /^(?:[:)\]}]|in)$/.test(tokens.text(next)) && source.lineAt(tokens.start(next)) === source.lineAt(group.end);
  const endsClause = isClosed || tokens.kind(tokens.indexAt(group.end - 1) + 1) === "newline";
  return endsClause && !hasSeveralParts(node) ? group : undefined;
}

/** Parentheses are needed around a tuple, a generator, `yield` and `:=`, and set off any other list or choice. */
function hasSeveralParts(whole: Expression): boolean {
  const pending: Node[] = [whole];
  for (const node of pending) {
    if (/^(?:Tuple|Yield|YieldFrom|NamedExpr|BoolOp|IfExp|Comprehension)$/.test(node.kind)) return true;
    const items =
      "elts" in node ? node.elts : node.kind === "Dict" ? node.entries : node.kind === "Lambda" ? node.parameters : [];
    if (items.length > 1) return true;
    // What has parentheses of its own is one part.
    const parts = node.kind === "Call" ? [node.func] : childrenOf(node);
    pending.push(...parts.filter((part) => !hasOwnParentheses(part)));
  }
  return false;
}

function hasOwnParentheses(node: Node): boolean {
  if (node.kind === "GeneratorExp" || (node.kind === "Tuple" && node.isParenthesized)) return true;
  return !isInFormatField(node) && withParentheses(node).start < node.start;
}

function reportGroup(node: Expression, group: Span, { source, tokens, report }: Context): void {
  const keyword = tokens.indexAt(group.start) - 1;
  // `return(a)` must not become `returna`.
  const space = (neighbour: number) => (/\p{ID_Continue}/u.test(source.text.charAt(neighbour)) ? " " : "");
  const fix: Edit[] = [
    { start: group.start, end: node.start, text: space(group.start - 1) },
    { start: node.end, end: group.end, text: space(group.end) },
  ];
  report({ line: source.lineAt(tokens.start(keyword)) }, { keyword: tokens.text(keyword) }, { fix });
}
