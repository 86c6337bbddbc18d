import { remember } from "../../analyzer/project/memo.js";
import { endLineOf } from "../../analyzer/syntax/navigate.js";
import { linesOf } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import { firstLineOf } from "../identity/outline.js";
import type { Sighting } from "../identity/sighting.js";
import type { Cause } from "../verdict.js";
import type { AffectedUse } from "./dependents.js";

/** The changed line that most likely brought about a finding on an unchanged one. */
export function causeOf(sighting: Sighting, affectedUses: readonly AffectedUse[]): Cause | undefined {
  const { line, endLine = line, subject } = sighting.finding;
  const words = new Set(subject.flatMap(wordsOf));
  const withCause = affectedUses.filter(({ cause }) => cause);
  const onLine = withCause.filter(({ node }) => node.line >= line && node.line <= endLine);
  const named = (use: AffectedUse) => words.has(use.name);
  const earlier = () => withCause.filter(({ node }) => node.line < line).sort((a, b) => b.node.line - a.node.line);
  return (
    (onLine.find(named) ?? onLine[0])?.cause ??
    changeNaming(words, sighting) ??
    changeInOwner(sighting) ??
    (withCause.find(named) ?? earlier()[0] ?? withCause[0])?.cause
  );
}

/** Such as the removal of an import's last use. */
function changeNaming(words: ReadonlySet<string>, { pair }: Sighting): Cause | undefined {
  const changes = remember(changesByWord, pair, () => indexChanges(pair));
  return [...words].map((word) => changes.get(word)).find(Boolean);
}

const changesByWord = new WeakMap<FilePair, ReadonlyMap<string, Cause>>();

/** For each word that a hunk brings or takes away, the first line that does so. */
function indexChanges(pair: FilePair): Map<string, Cause> {
  const changes = new Map<string, Cause>();
  for (const hunk of pair.diff.hunks) {
    const [removed = [], added = []] = (["base", "head"] as const).map((side) => {
      const file = pair[side];
      return linesOf(hunk[side]).flatMap((line) =>
        file
          ? wordsOf(file.parsed.source.lineText(line)).map((word) => ({ word, cause: { path: file.path, line, side } }))
          : [],
      );
    });
    for (const [own, other] of [
      [removed, added],
      [added, removed],
    ] as const) {
      const kept = new Set(other.map(({ word }) => word));
      for (const { word, cause } of own) if (!kept.has(word) && !changes.has(word)) changes.set(word, cause);
    }
  }
  return changes;
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** Such as the branch that took a function over a limit. */
function changeInOwner({ owner, pair }: Sighting): Cause | undefined {
  for (const node of owner.nodes) {
    const line = pair.diff.firstChange("head", firstLineOf(node), endLineOf(node));
    if (line !== undefined) return { path: owner.file.path, line, side: "head" };
  }
  return undefined;
}
