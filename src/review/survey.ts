// Runs the analyzer on as little of both sides as a review needs.

import type { Limits } from "../analyzer/engine/analyzer.js";
import type { RuleFailure } from "../analyzer/finding.js";
import { remember } from "../analyzer/project/memo.js";
import type { Node } from "../analyzer/syntax/ast.js";
import type { Side } from "./changes/file-diff.js";
import { type FilePair, pairWithItself, wasMended } from "./changes/file-pair.js";
import type { Lineage } from "./identity/lineage.js";
import { logicalLinesOf } from "./identity/logical-lines.js";
import { type Sighting, sight } from "./identity/sighting.js";
import type { AffectedUse } from "./impact/dependents.js";
import { unaffectedFunctions } from "./impact/unaffected.js";
import type { Sides } from "./sides.js";
import { statementScope } from "./statement-scope.js";

/** A file to analyse, and how much of it on each side. */
export interface Task {
  readonly pair: FilePair;
  readonly limits: (side: Side) => Limits;
}

export function taskForChanged(pair: FilePair, affectedUses: readonly AffectedUse[] | undefined): Task {
  const scope = statementScope(pair);
  const unaffected = scope && affectedUses ? unaffectedFunctions(pair, affectedUses) : undefined;
  return { pair, limits: (side) => ({ lines: scope?.[side], unaffected: unaffected?.[side] }) };
}

/** Only rules that look beyond the file can say something new, and only near an affected use. */
export function taskForReached(path: string, affectedUses: readonly AffectedUse[], sides: Sides): Task {
  const pair = pairWithItself(sides.head.project.file(path));
  const tops = new Set(affectedUses.map(({ node }) => topLevelStatementOf(node).index));
  const unaffected = unaffectedFunctions(pair, affectedUses)?.head ?? [];
  const limits = (side: Side): Limits => {
    const { nodes } = sides[side].project.file(path).tree;
    return {
      reaches: ["project"],
      within: [...tops].flatMap((index) => nodes[index] ?? []),
      unaffected: unaffected.map(({ index }) => nodes[index]).filter((node) => node?.kind === "FunctionDef"),
    };
  };
  return { pair, limits };
}

function topLevelStatementOf(node: Node): Node {
  let top = node;
  while (top.parent.kind !== "Module") top = top.parent;
  return top;
}

export interface Survey {
  readonly head: readonly Sighting[];
  readonly base: readonly Sighting[];
  /** Findings of the head whose rule failed on the base, so that nobody can tell whether they are new. */
  readonly undecided: ReadonlySet<Sighting>;
  /** False for a finding of the base that the head was not searched for, whose absence then proves nothing. */
  readonly couldPersist: (sighting: Sighting) => boolean;
  readonly failures: readonly RuleFailure[];
  /** Files of the head with a `skip-file` pragma. */
  readonly skipped: ReadonlySet<FilePair>;
}

interface SurveyOptions {
  readonly lineage: Lineage;
  /** In other files, the base is only asked about what the head has. */
  readonly wholeBase: ReadonlySet<FilePair>;
  readonly onProgress: ((path: string) => void) | undefined;
}

export function survey(
  tasks: readonly Task[],
  sides: Sides,
  { lineage, wholeBase, onProgress }: SurveyOptions,
): Survey {
  const head: Sighting[] = [];
  const failures: RuleFailure[] = [];
  const skipped = new Set<FilePair>();
  const failedOn = new Map<FilePair, Set<string>>();
  const noteFailures = (pair: FilePair, found: readonly RuleFailure[]) => {
    for (const failure of found) {
      const symbols = remember(failedOn, pair, () => new Set<string>());
      if (!symbols.has(failure.symbol)) failures.push(failure);
      symbols.add(failure.symbol);
    }
  };
  for (const { pair, limits } of tasks) {
    if (!pair.head) continue;
    onProgress?.(pair.head.path);
    const analysis = sides.head.analyze(pair.head.path, limits("head"));
    for (const finding of analysis.findings) head.push(sight(finding, "head", pair, pair.head));
    noteFailures(pair, analysis.failures);
    if (analysis.isSkipped) skipped.add(pair);
  }

  const wanted = symbolsToLookFor(head, tasks, lineage);
  const base: Sighting[] = [];
  for (const { pair, limits } of tasks) {
    const symbols = wholeBase.has(pair) ? undefined : (wanted.get(pair) ?? new Set<string>());
    if (!pair.base || symbols?.size === 0) continue;
    const analysis = sides.base.analyze(pair.base.path, { ...limits("base"), symbols });
    noteFailures(pair, analysis.failures);
    const file = wasMended(pair) ? pair.head : undefined;
    for (const finding of analysis.findings) {
      // A mended file stood in for its base, where only its unchanged lines were.
      const line = file ? pair.diff.across("head", finding.line) : finding.line;
      const sighting = sight(finding, file ? "head" : "base", pair, file ?? pair.base);
      if (line !== undefined) base.push(file ? { ...sighting, side: "base", finding: { ...finding, line } } : sighting);
    }
  }
  const undecided = new Set(head.filter(({ pair, finding }) => failedOn.get(pair)?.has(finding.symbol)));
  const couldPersist = ({ pair, finding }: Sighting) =>
    !pair.head?.parsed.problem && !skipped.has(pair) && !failedOn.get(pair)?.has(finding.symbol);
  return { head, base, undecided, couldPersist, failures, skipped };
}

/** For each file, the messages whose counterparts could be in its base: its own, and those of code that left it. */
function symbolsToLookFor(head: readonly Sighting[], tasks: readonly Task[], lineage: Lineage) {
  const byBaseFile = new Map(tasks.map(({ pair }) => [pair.base, pair]));
  const byRemovedCode = new Map<string, Set<FilePair>>();
  for (const { pair } of tasks) {
    if (!pair.base) continue;
    for (const line of pair.diff.changedLines("base")) {
      remember(byRemovedCode, logicalLinesOf(pair.base).textAt(line), () => new Set<FilePair>()).add(pair);
    }
  }

  const wanted = new Map<FilePair, Set<string>>();
  for (const { pair, finding, owner, code, hunk } of head) {
    const formerFile = lineage.originOf(owner)?.file;
    const sources = [pair, formerFile && byBaseFile.get(formerFile), ...((hunk && byRemovedCode.get(code)) ?? [])];
    for (const source of sources) if (source) remember(wanted, source, () => new Set<string>()).add(finding.symbol);
  }
  return wanted;
}
