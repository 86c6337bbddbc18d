// Rewriting one expression as another, with the brackets that precedence and line breaks call for.
import type { Edit } from "../../finding.js";
import type { SourceText, Span } from "../../source/source-text.js";
import type { BinaryOperator, Expression, Node } from "../../syntax/ast.js";
import { enclosing, textOf } from "../../syntax/navigate.js";
import { hasComments } from "./edits.js";

/** How tightly an expression holds together, loosest first. */
export const Precedence = {
  bare: 0,
  lambda: 1,
  conditional: 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  bitwise: 7,
  unary: 13,
  power: 14,
  await: 15,
  primary: 16,
} as const;

const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "|": Precedence.bitwise,
  "^": 8,
  "&": 9,
  "<<": 10,
  ">>": 10,
  "+": 11,
  "-": 11,
  "*": 12,
  "@": 12,
  "/": 12,
  "//": 12,
  "%": 12,
  "**": Precedence.power,
};

export function precedenceOf(node: Expression): number {
  switch (node.kind) {
    case "NamedExpr":
    case "Yield":
    case "YieldFrom":
      return Precedence.bare;
    case "Tuple":
      return node.isParenthesized ? Precedence.primary : Precedence.bare;
    case "Lambda":
      return Precedence.lambda;
    case "IfExp":
      return Precedence.conditional;
    case "BoolOp":
      return Precedence[node.op];
    case "UnaryOp":
      return node.op === "not" ? Precedence.not : Precedence.unary;
    case "Compare":
      return Precedence.comparison;
    case "BinOp":
      return BINARY_PRECEDENCE[node.op];
    case "Await":
      return Precedence.await;
    default:
      return Precedence.primary;
  }
}

/** The loosest expression that can stand in the node's place without brackets. */
function precedenceOfPlace(node: Expression): number {
  const { parent } = node;
  switch (parent.kind) {
    case "BoolOp":
    case "Compare":
    case "BinOp":
    case "Await":
      return precedenceOf(parent) + 1;
    case "UnaryOp":
      return precedenceOf(parent);
    case "IfExp":
      return parent.orelse === node ? Precedence.lambda : Precedence.or;
    case "Comprehension":
      return Precedence.or;
    case "Starred":
      return Precedence.bitwise;
    case "Dict":
      return parent.entries.some(({ key, value }) => !key && value === node) ? Precedence.bitwise : Precedence.lambda;
    case "Call":
      return parent.func === node ? Precedence.primary : Precedence.lambda;
    case "Attribute":
    case "Subscript":
      return parent.value === node ? Precedence.primary : Precedence.lambda;
    default:
      return Precedence.lambda;
  }
}

/** Whether the node only stays on one logical line thanks to brackets around it. */
function hasOpenLineBreak(node: Node): boolean {
  const { tokens, source } = node.root;
  for (let index = tokens.indexAt(node.start); ; index++) {
    index = Math.max(index, tokens.partner(index));
    if (index + 1 >= tokens.count || tokens.end(index) >= node.end) return false;
    if (source.lineAt(tokens.end(index)) !== source.lineAt(tokens.start(index + 1))) return true;
  }
}

/** The node's text, bracketed unless it holds together at least as tightly as `precedence`. */
export function operandText(node: Expression, precedence: number = Precedence.lambda): string {
  return precedenceOf(node) < precedence || hasOpenLineBreak(node) ? `(${textOf(node)})` : textOf(node);
}

function isBracketed(node: Node): boolean {
  const { tokens } = node.root;
  const before = tokens.indexAt(node.start) - 1;
  return tokens.text(before) === "(" && tokens.partner(before) === tokens.indexAt(node.end);
}

/** Fields of an f-string have no tokens, and their text may show in the result, so fixes leave them alone. */
export function isInFormatField(node: Node): boolean {
  return enclosing(node, "FormattedValue") !== undefined;
}

/** Lines that were broken for their length are not joined into one wider than this. */
const MAX_JOINED_WIDTH = 100;

function joinsTooWide(source: SourceText, { start, end }: Span, text: string): boolean {
  const [first, last] = [source.lineAt(start), source.lineAt(end)];
  const width = start - source.lineStart(first) + text.length + source.lineEnd(last) - end;
  return first !== last && !/[\r\n]/.test(text) && width > MAX_JOINED_WIDTH;
}

/** Replaces `span`, which lies in or around `node`. Undefined where a comment would be lost, or a line too long. */
export function rewrite(node: Node, span: Span, text: string): Edit[] | undefined {
  const { source } = node.root;
  const { start, end } = span;
  if (isInFormatField(node) || hasComments(node.root, span) || joinsTooWide(source, span, text)) return undefined;
  // `return[x]` must not become `returnlist(x)`.
  const touches = (left: string, right: string) => /^\w[\w"']$/.test(left + right);
  const before = touches(source.text.charAt(start - 1), text.charAt(0)) ? " " : "";
  const after = touches(text.slice(-1), source.text.charAt(end)) ? " " : "";
  return [{ start, end, text: before + text + after }];
}

/** `precedence` is that of the new text. */
export function replaceExpression(
  node: Expression,
  text: string,
  precedence: number = Precedence.primary,
): Edit[] | undefined {
  const needsBrackets = precedence < precedenceOfPlace(node) && !isBracketed(node);
  return rewrite(node, node, needsBrackets ? `(${text})` : text);
}

/** Puts a part of the expression in the place of the whole. */
export function replaceWithPart(node: Expression, part: Expression): Edit[] | undefined {
  return hasOpenLineBreak(part)
    ? replaceExpression(node, operandText(part))
    : replaceExpression(node, textOf(part), precedenceOf(part));
}

/** One fix from several parts, or none when a part is not possible. */
export function allEdits(parts: readonly (readonly Edit[] | undefined)[]): Edit[] | undefined {
  return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
}
