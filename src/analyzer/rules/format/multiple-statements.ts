import type { Options } from "../../config/options.js";
import type { Edit } from "../../finding.js";
import type { Node, Statement } from "../../syntax/ast.js";
import { blocksOf, endLineOf, nextSibling, previousSibling } from "../../syntax/navigate.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
import { defineRule, type ModuleContext } from "../define-rule.js";
import { hasComments, indentationAt } from "../support/edits.js";

/**
 * The line on which Pylint takes a block's header to be. It knows nothing of `else` and `case` lines, except that it
 * expects those of a `try` right below the block before them.
 */
function headerLine(owner: Node, block: readonly Statement[]): number {
  if (owner.kind === "Module") return 0;
  if (owner.kind === "MatchCase") return owner.parent.line;
  if (owner.kind !== "Try" || owner.isStar || block === owner.body) return owner.line;
  const before = (block === owner.finalbody && owner.orelse.at(-1)) || owner.handlers.at(-1) || owner.body.at(-1);
  return before ? endLineOf(before) + 1 : owner.line;
}

function isAllowed(statement: Statement, block: readonly Statement[], options: Options): boolean {
  const { parent } = statement;
  if (parent.kind === "If") return options["single-line-if-stmt"] && parent.orelse.length === 0;
  if (parent.kind === "ClassDef" && options["single-line-class-stmt"] && block.length === 1) return true;
  const isStub =
    statement.kind === "Expr" && statement.value.kind === "Constant" && statement.value.type === "Ellipsis";
  return isStub && (parent.kind === "ClassDef" || parent.kind === "FunctionDef");
}

/** Gives each statement of the logical line a line of its own. */
function splitLine(statement: Statement, block: readonly Statement[], unit: string): Edit[] | undefined {
  const { root } = statement;
  const { source, tokens } = root;
  let first = tokens.indexAt(statement.start);
  while (first > 0 && !["newline", "indent", "dedent"].includes(tokens.kind(first - 1) ?? "")) first--;
  let last = first;
  while (tokens.kind(last) !== "newline") last++;
  const span = { start: tokens.start(first), end: tokens.start(last) };
  // A comment may speak of any part of the line, or steer a tool.
  if (hasComments(root, span)) return undefined;

  const isInline = (block[0]?.start ?? 0) > span.start;
  const outer = indentationAt(source, source.lineAt(span.start));
  const text = source.lineBreak + outer + (isInline ? (outer.includes("\t") ? "\t" : unit) : "");
  const moved: Statement[] = [];
  for (let it = previousSibling(statement); it && it.start > span.start; it = previousSibling(it)) moved.push(it);
  for (let it: Statement | undefined = statement; it && it.start < span.end; it = nextSibling(it)) moved.push(it);
  return moved.map((it) => breakBefore(it, text));
}

function breakBefore({ root: { tokens }, start }: Statement, text: string): Edit {
  const before = tokens.indexAt(start) - 1;
  return { start: tokens.end(tokens.text(before) === ";" ? before - 1 : before), end: start, text };
}

function check(owner: Node, { report, options }: ModuleContext<void>): void {
  const hasDocstring = owner.kind === "Module" || owner.kind === "ClassDef" || owner.kind === "FunctionDef";
  for (const written of blocksOf(owner)) {
    if (written.length === 0) continue;
    const block = hasDocstring ? bodyAfterDocstring(owner) : written;
    let previousLine = headerLine(owner, block);
    let reportedLine = 0;
    for (const statement of block) {
      const { line } = statement;
      if (line === previousLine && line !== reportedLine && !isAllowed(statement, block, options)) {
        reportedLine = line;
        report(statement, undefined, { fix: splitLine(statement, written, options["indent-string"]) });
      }
      previousLine = line;
    }
  }
}

export default defineRule({
  id: "C0321",
  name: "multiple-statements",
  reach: "module",
  rationale: "A statement that shares its line is easy to overlook, and a traceback or coverage report cannot name it.",
  message: () => "This statement shares its line with another: give it a line of its own",
  fixSafety: "safe",
  visit: {
    Module: check,
    ClassDef: check,
    FunctionDef: check,
    If: check,
    For: check,
    While: check,
    With: check,
    Try: check,
    ExceptHandler: check,
    MatchCase: check,
  },
});
