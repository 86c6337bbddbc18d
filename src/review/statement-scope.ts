import { noqasOf } from "../analyzer/config/pragmas/noqa.js";
import { pragmasOf } from "../analyzer/config/pragmas/parse-pragmas.js";
import type { SourceFile } from "../analyzer/project/file-cache.js";
import type { LineRange } from "../analyzer/project/project.js";
import { isStatement } from "../analyzer/syntax/navigate.js";
import type { Side } from "./changes/file-diff.js";
import type { FilePair } from "./changes/file-pair.js";
import { logicalLinesOf } from "./identity/logical-lines.js";

/**
 * The lines whose statements a change can have altered, for the rules that look at one statement. Both sides get the
 * same unchanged lines, so a finding is seen on both or on neither. Undefined stands for the whole file.
 */
export function statementScope({ base, head, diff }: FilePair): Record<Side, LineRange[]> | undefined {
  if (!base?.parsed.tree || !head?.parsed.tree || hasFarReachingPragma(base) || hasFarReachingPragma(head)) {
    return undefined;
  }
  const scope: Record<Side, LineRange[]> = { base: [], head: [] };
  const addUnchanged = (side: Side, line: number) => {
    const other = diff.across(side, line);
    if (other === undefined) return;
    scope[side].push({ start: line, end: line });
    scope[side === "head" ? "base" : "head"].push({ start: other, end: other });
  };

  // A statement that lost its first or last line touches the hunk only through the code next to it.
  const code = logicalLinesOf(head);
  const isPassedOver = (line: number) =>
    line >= 1 && line <= head.parsed.source.lineCount && !code.isCode(line) && !diff.hunkAt("head", line);
  for (const hunk of diff.hunks) {
    for (const side of ["base", "head"] as const)
      scope[side].push({ start: hunk[side].start, end: hunk[side].end - 1 });
    let [before, after] = [hunk.head.start - 1, hunk.head.end];
    while (isPassedOver(before)) before -= 1;
    while (isPassedOver(after)) after += 1;
    addUnchanged("head", before);
    addUnchanged("head", after);
  }

  // Quotes or brackets that come or go turn unchanged lines into statements, or statements into something else.
  const starts = { base: statementStarts(base), head: statementStarts(head) };
  for (const [side, otherSide] of [
    ["base", "head"],
    ["head", "base"],
  ] as const) {
    for (const line of starts[side]) if (!starts[otherSide].has(diff.across(side, line) ?? 0)) addUnchanged(side, line);
  }
  return scope;
}

/** Its extent depends on the code around it. */
function hasFarReachingPragma({ tree }: SourceFile): boolean {
  if (noqasOf(tree).some(({ isForFile }) => isForFile)) return true;
  return pragmasOf(tree).some(({ line }) =>
    /^\s*(?:#|.*:\s*#|(?:async |def |class |@))/.test(tree.source.lineText(line)),
  );
}

function statementStarts({ tree }: SourceFile): Set<number> {
  const lines = new Set<number>();
  for (const node of tree.nodes) if (isStatement(node)) lines.add(node.line);
  return lines;
}
