// An `else` after a branch that always jumps away: what the four `no-else-*` rules share.
import type { Edit } from "../../../finding.js";
import type { If, Statement, Try } from "../../../syntax/ast.js";
import { descendants, endLineOf } from "../../../syntax/navigate.js";
import type { StatementContext } from "../../define-rule.js";

type Jump = "Return" | "Raise" | "Break" | "Continue";

export type NeedlessElse = {
  readonly clause: string;
}

export function needlessElseMessage(jump: string): (args: NeedlessElse) => string {
  return ({ clause }) =>
    clause === "elif"
      ? `The \`elif\` after \`${jump}\` is needless: write \`if\``
      : `The \`else\` after \`${jump}\` is needless: remove it and unindent its block`;
}

function hasJump(block: readonly Statement[], jump: Jump): boolean {
  return block.some(({ kind }) => kind === jump);
}

function elifOf(node: If): If | undefined {
  const [next] = node.orelse;
  return next?.kind === "If" && next.isElif ? next : undefined;
}

export function checkElseOfIf(jump: Jump) {
  return (node: If, { report }: StatementContext<NeedlessElse>): void => {
    if (node.isElif || node.orelse.length === 0 || !hasJump(node.body, jump)) return;
    report(node, { clause: elifOf(node) ? "elif" : "else" }, { fix: flattenChain(node, jump) });
  };
}

export function checkElseOfTry(jump: Jump) {
  return (node: Try, { report }: StatementContext<NeedlessElse>): void => {
    // The `else` block runs before `finally`, and `except*` cannot be relied on to leave.
    if (node.orelse.length === 0 || node.finalbody.length > 0 || node.isStar) return;
    if (node.handlers.every(({ body }) => hasJump(body, jump))) report(node, { clause: "else" }, { fix: dropElse(node) });
  };
}

/** Goes on down the chain, since each `elif` that becomes an `if` would be reported next. */
function flattenChain(first: If, jump: Jump): Edit[] | undefined {
  const edits: Edit[] = [];
  for (let node = first; node.orelse.length > 0 && hasJump(node.body, jump); ) {
    const elif = elifOf(node);
    if (!elif) return [...edits, ...(dropElse(node) ?? [])];
    edits.push({ start: elif.start, end: elif.start + "el".length, text: "" });
    node = elif;
  }
  return edits;
}

function dropElse(node: If | Try): Edit[] | undefined {
  const { source, tokens } = node.root;
  const [first] = node.orelse;
  const previous = node.kind === "If" ? node.body.at(-1) : node.handlers.at(-1);
  if (!first || !previous) return undefined;
  let keyword = tokens.indexAt(previous.end);
  while (keyword < tokens.count && tokens.text(keyword) !== "else") keyword++;
  const start = tokens.start(keyword);
  const line = source.lineAt(start);
  const rest = /^[ \t]*/.exec(source.text.slice(tokens.end(keyword + 1), source.lineEnd(line)))?.[0] ?? "";
  const end = tokens.end(keyword + 1) + rest.length;
  if (source.lineAt(end) !== line || source.text[end] === "\\") return undefined;
  if (first.line === line) return [{ start, end, text: "" }];

  const header = end < source.lineEnd(line) ? { start, end } : { start: source.lineStart(line), end: source.lineStart(line + 1) };
  const indentOf = (at: number) => /^[ \t]*/.exec(source.lineText(at))?.[0] ?? "";
  const [outer, inner] = [indentOf(line), indentOf(first.line)];
  const strings = [...descendants(node, "Constant"), ...descendants(node, "JoinedStr")];
  const edits: Edit[] = [{ ...header, text: "" }];
  for (let at = line + 1; at <= endLineOf(node); at++) {
    const offset = source.lineStart(at);
    if (strings.some((it) => it.start < offset && offset < it.end)) continue;
    if (source.text.startsWith(inner, offset)) edits.push({ start: offset, end: offset + inner.length, text: outer });
  }
  return edits;
}
