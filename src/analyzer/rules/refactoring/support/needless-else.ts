// An `else` after a branch that always jumps away: what the four `no-else-*` rules share.
import type { Edit } from "../../../finding.js";
import type { If, Statement, Try } from "../../../syntax/ast.js";
import type { StatementContext } from "../../define-rule.js";
import { unwrapElse } from "../../support/edits.js";

type Jump = "Return" | "Raise" | "Break" | "Continue";

export type NeedlessElse = {
  readonly clause: string;
};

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
    // Several handlers that each raise are a table of errors, and `else` reads as its last row.
    if (jump === "Raise" && node.handlers.length > 1) return;
    if (node.handlers.every(({ body }) => hasJump(body, jump)))
      report(node, { clause: "else" }, { fix: unwrapElse(node) });
  };
}

/** Goes on down the chain, since each `elif` that becomes an `if` would be reported next. */
function flattenChain(first: If, jump: Jump): Edit[] | undefined {
  const edits: Edit[][] = [];
  for (let node: If | undefined = first; node && hasJump(node.body, jump); node = elifOf(node)) {
    const unwrapped = unwrapElse(node);
    if (unwrapped) edits.push(unwrapped);
  }
  return edits.length > 0 ? edits.flat() : undefined;
}
