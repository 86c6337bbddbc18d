import { Analyzer } from "../analyzer/engine/analyzer.js";
import { overlay } from "../analyzer/engine/overlay.js";
import type { Model } from "../analyzer/inference/model.js";
import { type ComparedEnvironments, isInstalledPath } from "../analyzer/project/distributions.js";
import type { FileCache } from "../analyzer/project/file-cache.js";
import type { LineRange } from "../analyzer/project/project.js";
import type { Snapshot } from "../analyzer/snapshot.js";
import type { Store } from "../analyzer/store.js";
import type { ChangeSet } from "./changes/change-set.js";
import type { Side } from "./changes/file-diff.js";
import { type FilePair, wasMended } from "./changes/file-pair.js";
import type { AppliedPolicy } from "./policy/applied-policy.js";

/** The two analyzers of a review. Both use the head's configuration, and share whatever the change left alone. */
export interface Sides {
  readonly base: Analyzer;
  readonly head: Analyzer;
}

export function openSides(
  snapshots: Readonly<Record<Side, Snapshot>>,
  changes: ChangeSet,
  { configurations, ignores }: AppliedPolicy,
  { cache, store }: { readonly cache: FileCache; readonly store?: Store | undefined },
  environments?: ComparedEnvironments,
): Sides {
  const shared = { configurations, cache, store, isIgnored: ignores };
  const headPaths = new Map(changes.reviewed.map(({ base, head }) => [base?.path, head?.path]));
  const mended = [...changes.reviewed, ...changes.ignored].filter(wasMended);
  const base = new Analyzer(withMendedFiles(snapshots.base, mended), {
    ...shared,
    keepsFindings: "as-base",
    environments: environments?.base,
    configuredAs: (path) => headPaths.get(path) ?? path,
    changedLines: changedLines(changes.reviewed, "base"),
  });
  const basePaths = new Map(
    [...changes.reviewed, ...changes.ignored].map((pair) => [pair.head?.path, pair.base?.path]),
  );
  // A dependency's file has no counterpart under its own path, which holds the version.
  const pathOf = (path: string) => (basePaths.has(path) || isInstalledPath(path) ? basePaths.get(path) : path);
  const head = new Analyzer(snapshots.head, {
    ...shared,
    keepsFindings: "own",
    former: { analyzer: base, pathOf },
    environments: environments?.head,
    removedPaths: changes.paths.removed,
    changedLines: changedLines(changes.reviewed, "head"),
  });
  return { base, head };
}

function changedLines(pairs: readonly FilePair[], side: Side): Map<string, LineRange[]> {
  const lines = new Map<string, LineRange[]>();
  for (const pair of pairs) {
    const numbering = wasMended(pair) ? "head" : side;
    const ranges = pair.diff.hunks.map(({ [numbering]: { start, end } }) => ({ start, end: end - 1 }));
    const file = pair[side];
    if (file) lines.set(file.path, ranges);
  }
  return lines;
}

/**
 * A file that did not parse hid its own backlog and that of its users. With the mended text standing in for it at the
 * base, those findings are on both sides and stay out.
 */
function withMendedFiles(snapshot: Snapshot, mended: readonly FilePair[]): Snapshot {
  return overlay(
    snapshot,
    new Map(mended.flatMap(({ base, head }) => (base && head ? [[base.path, head.bytes]] : []))),
  );
}

export function modelOf(analyzer: Analyzer, path: string): Model {
  return analyzer.modelFor(analyzer.configurationOf(path).options["py-version"]);
}
