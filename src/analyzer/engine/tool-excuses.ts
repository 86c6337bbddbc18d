import type { Configuration } from "../config/configuration.js";
import { coversMessage, type Noqa, noqasOf } from "../config/pragmas/noqa.js";
import type { Finding } from "../finding.js";
import { remember } from "../project/memo.js";
import type { Module } from "../syntax/ast.js";

/** Pylint puts these on the first line of a statement, and Ruff on the part at fault, where the `# noqa` then is. */
const FOUND_FURTHER_DOWN = new Set(["dangerous-default-value", "too-many-arguments", "too-many-positional-arguments"]);

/** Drops what a project has excused through Ruff or Flake8. Only a `# noqa` on its line hides a certain finding. */
export function withoutExcused(findings: Finding[], { ignoredByTools }: Configuration, tree: Module): Finding[] {
  if (!ignoredByTools || findings.length === 0) return findings;
  const noqas = noqasOf(tree);
  const forFile = noqas.filter(({ isForFile }) => isForFile);
  const byLine = new Map<number, Noqa>(noqas.flatMap((noqa) => (noqa.isForFile ? [] : [[noqa.line, noqa]])));
  const verdicts = new Map<string, boolean>();
  const isExcusedInFile = (symbol: string) =>
    remember(verdicts, symbol, () => ignoredByTools.has(symbol) || forFile.some((noqa) => coversMessage(noqa, symbol)));
  const isExcusedOnLine = (finding: Finding) =>
    linesSpeakingFor(finding, tree).some((line) => {
      const noqa = byLine.get(line);
      return noqa !== undefined && coversMessage(noqa, finding.symbol);
    });
  return findings.filter(
    (finding) =>
      !(finding.grade !== "certain" && isExcusedInFile(finding.symbol)) &&
      !(byLine.size > 0 && isExcusedOnLine(finding)),
  );
}

function linesSpeakingFor({ line, symbol }: Finding, { source, tokens }: Module): number[] {
  const next = tokens.indexAt(source.lineEnd(line));
  // A line inside a string cannot carry a comment, so the one after the string speaks for it.
  const stringEnd = tokens.kind(next - 1) === "string" ? source.lineAt(tokens.end(next - 1)) : line;
  if (!FOUND_FURTHER_DOWN.has(symbol)) return stringEnd > line ? [line, stringEnd] : [line];
  let end = next;
  while (end < tokens.count - 1 && tokens.kind(end) !== "newline") end++;
  return Array.from({ length: Math.max(source.lineAt(tokens.start(end)) - line, 0) + 1 }, (_, offset) => line + offset);
}
