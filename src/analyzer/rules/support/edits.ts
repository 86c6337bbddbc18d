// Edits of statements and lists that keep comments, indentation and line ends. Each answers undefined where it
// cannot. Expressions are rewritten by expression-edits.ts.

import type { Edit } from "../../finding.js";
import type { SourceText, Span } from "../../source/source-text.js";
import type { For, If, Module, Node, Statement, Try, While } from "../../syntax/ast.js";
import { blockOf, enclosing, endLineOf, nextSibling, previousSibling } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";

export function replace(span: Span, text: string): Edit {
  return { start: span.start, end: span.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function hasComments(module: Module, span: Span): boolean {
  const { comments } = module.tokens;
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((comments[middle]?.end ?? 0) <= span.start) low = middle + 1;
    else high = middle;
  }
  return (comments[low]?.start ?? span.end) < span.end;
}

/** The string token that holds `offset` past its first character, or -1. */
export function stringAround({ tokens }: Module, offset: number): number {
  const index = tokens.indexAt(offset) - 1;
  return tokens.kind(index) === "string" && tokens.end(index) > offset ? index : -1;
}

/** The white space at the start of a line. */
export function indentationAt(source: SourceText, line: number): string {
  return /^[ \t\f]*/.exec(source.lineText(line))?.[0] ?? "";
}

/** Whether nothing but indentation comes before the node on its line. */
export function startsLine(node: Node): boolean {
  const { source, tokens } = node.root;
  const before = tokens.kind(tokens.indexAt(node.start) - 1);
  if (before === undefined || before === "newline" || before === "indent" || before === "dedent") return true;
  return source.lineAt(tokens.end(tokens.indexAt(node.start) - 1)) < node.line;
}

/** The node with the parentheses that group it. Those of a call, a definition or an import are not its own. */
export function withParentheses(node: Node): Span {
  const { tokens } = node.root;
  let span: Span = node;
  for (let open = tokens.indexAt(node.start) - 1; tokens.text(open) === "("; open--) {
    const close = tokens.partner(open);
    if (close !== tokens.indexAt(span.end) || opensList(node, open)) break;
    span = { start: tokens.start(open), end: tokens.end(close) };
  }
  return { start: span.start, end: span.end };
}

function opensList({ kind, parent, root: { tokens } }: Node, open: number): boolean {
  if (kind === "Alias" || kind === "Parameter" || kind === "Keyword" || kind === "Starred") return true;
  if (parent.kind === "ClassDef") return tokens.kind(open - 1) === "name" || tokens.text(open - 1) === "]";
  return (parent.kind === "Call" || parent.kind === "MatchClass") && tokens.end(tokens.partner(open)) === parent.end;
}

/**
 * Deletes a statement with its line or its semicolon; a comment after it stays. The only statement of a block
 * becomes `pass`, or is refused.
 */
export function removeStatement(statement: Statement, whenAlone: "pass" | "refuse" = "pass"): Edit[] | undefined {
  const { root } = statement;
  const { source, tokens } = root;
  const start = startOf(statement);
  if (uncoversDocstring(statement)) return undefined;
  if (hasComments(root, { start, end: statement.end })) return undefined;
  if (statement.parent.kind !== "Module" && blockOf(statement).length === 1) {
    if (statement.kind === "If" && statement.isElif) return removeLines(root, start, statement.end);
    return whenAlone === "pass" ? [{ start, end: statement.end, text: "pass" }] : undefined;
  }

  const after = tokens.indexAt(statement.end);
  const hasSemicolon = tokens.text(after) === ";";
  const next = nextSibling(statement);
  if (hasSemicolon && next && tokens.start(after + 1) === next.start) return [{ start, end: next.start, text: "" }];
  const end = hasSemicolon ? tokens.end(after) : statement.end;
  const previous = previousSibling(statement);
  if (previous && tokens.text(tokens.indexAt(start) - 1) === ";") return [{ start: previous.end, end, text: "" }];
  return source.text.slice(source.lineStart(source.lineAt(start)), start).trim()
    ? undefined
    : removeLines(root, start, end);
}

/** Whether a string would move up and become the `__doc__`. */
function uncoversDocstring(statement: Statement): boolean {
  const { parent } = statement;
  if (parent.kind !== "Module" && parent.kind !== "ClassDef" && parent.kind !== "FunctionDef") return false;
  const next = parent.body[1];
  return parent.body[0] === statement && next?.kind === "Expr" && isString(next.value);
}

/** A definition starts at its first decorator. */
function startOf(statement: Statement): number {
  const decorator = "decorators" in statement ? statement.decorators[0] : undefined;
  if (!decorator) return statement.start;
  const { tokens } = statement.root;
  return tokens.start(tokens.indexAt(withParentheses(decorator).start) - 1);
}

/** `start..end` has its lines to itself, but for a comment after it. */
function removeLines({ source }: Module, start: number, end: number): Edit[] {
  const lastLine = source.lineAt(end);
  const comment = source.text.slice(end, source.lineEnd(lastLine)).indexOf("#");
  if (comment >= 0) return [{ start, end: end + comment, text: "" }];
  return [{ start: source.lineStart(source.lineAt(start)), end: source.lineStart(lastLine + 1), text: "" }];
}

/** Deletes one item of a comma list with its comma: an argument, element, base, parameter or imported name. */
export function removeListItem(item: Node): Edit[] | undefined {
  const { root, parent } = item;
  const { source, tokens } = root;
  if (enclosing(item, "FormattedValue")) return undefined;
  const isParameter = item.kind === "Parameter";
  const own = withParentheses(item);
  const hasStars = isParameter && item.mode.startsWith("*");
  const first = tokens.indexAt(own.start) - (hasStars ? 1 : 0);
  const after = tokens.indexAt(isParameter && item.default ? withParentheses(item.default).end : own.end);
  const hasComma = tokens.text(after) === ",";
  const follows = tokens.text(first - 1) === ",";
  let start = tokens.start(first);
  let end = tokens.end(hasComma ? after : after - 1);

  if (parent.kind === "Tuple" && parent.elts.length === 1 && !parent.isParenthesized) return undefined;
  if (parent.kind === "Set" && parent.elts.length === 1) return undefined;
  // A tuple of one keeps its comma.
  const keepsComma = parent.kind === "Tuple" && parent.elts.length === 2;
  const lines = { start: source.lineStart(source.lineAt(start)), end: source.lineStart(source.lineAt(end) + 1) };
  const hasOwnLines = (source.text.slice(lines.start, start) + source.text.slice(end, lines.end)).trim() === "";
  const isLast = !hasComma || /^[)\]}]$/.test(tokens.text(after + 1)) || tokens.kind(after + 1) === "newline";

  if (hasOwnLines && (hasComma || follows) && !source.lineText(source.lineAt(start) - 1).endsWith("\\")) {
    ({ start, end } = lines);
  } else if (!isLast) end = tokens.start(after + 1);
  else if (follows) start = hasComma || keepsComma ? tokens.end(first - 1) : tokens.start(first - 1);
  if (hasComments(root, { start, end })) return undefined;

  const survivor = keepsComma && parent.elts[0] === item ? parent.elts[1] : undefined;
  const survivorEnd = survivor && withParentheses(survivor).end;
  const needsComma = survivorEnd !== undefined && tokens.text(tokens.indexAt(survivorEnd)) !== ",";
  return needsComma ? [{ start, end, text: "" }, insert(survivorEnd, ",")] : [{ start, end, text: "" }];
}

/**
 * Gives the lines `firstLine..lastLine` the indentation `to` in place of `from`. Lines inside strings stay, and so do
 * comments and continuation lines that are indented less than `from`.
 */
export function reindent(module: Module, firstLine: number, lastLine: number, from: string, to: string): Edit[] {
  const { source } = module;
  const edits: Edit[] = [];
  for (let line = firstLine; line <= lastLine; line++) {
    const start = source.lineStart(line);
    const text = source.lineText(line);
    const isInString = stringAround(module, start) >= 0;
    if (!isInString && text.trim() && text.startsWith(from)) edits.push({ start, end: start + from.length, text: to });
  }
  return edits;
}

/** Drops the `else` of a statement, so that its block follows the statement. An `elif` becomes an `if`. */
export function unwrapElse(statement: If | For | While | Try): Edit[] | undefined {
  const { root, orelse } = statement;
  const { source, tokens } = root;
  const [first] = orelse;
  const last = orelse.at(-1);
  if (!first || !last || (statement.kind === "Try" && statement.finalbody.length > 0)) return undefined;
  if (first.kind === "If" && first.isElif) return [{ start: first.start, end: first.start + "el".length, text: "" }];

  const start = startOf(first);
  let keyword = tokens.indexAt(start) - 1;
  const isInline = tokens.text(keyword) === ":";
  while (tokens.text(keyword) !== "else") keyword--;
  if (isInline) return [{ start: tokens.start(keyword), end: start, text: "" }];

  const elseLine = source.lineAt(tokens.start(keyword));
  const from = indentationAt(source, source.lineAt(start));
  const to = indentationAt(source, elseLine);
  let lastLine = endLineOf(last);
  while (source.lineText(lastLine + 1).startsWith(`${from}#`)) lastLine++;
  // With tabs beside spaces, lines of one block need not start alike, and would not move together.
  if (!from.startsWith(to) || orelse.some((it) => startsLine(it) && indentationAt(source, it.line) !== from)) {
    return undefined;
  }
  return [
    ...removeLines(root, tokens.start(keyword), tokens.end(keyword + 1)),
    ...reindent(root, elseLine + 1, lastLine, from, to),
  ];
}
