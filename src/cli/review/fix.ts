import { applyFixes } from "../../analyzer/engine/apply-fixes.js";
import { overlay } from "../../analyzer/engine/overlay.js";
import type { Fix } from "../../analyzer/finding.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { parseFile } from "../../analyzer/syntax/parse.js";
import { type MergeReviewInput, reviewMerge } from "../../review/merge/review-merge.js";
import { toCrlf } from "../git/line-ends.js";
import type { WorkingTreeSnapshot } from "../git/working-tree-snapshot.js";
import type { Rewrite } from "../output/diff.js";

/** A fix that shares a line with another waits for the next round, as a suggestion waits for the next push. */
const MAX_ROUNDS = 10;

/** The working tree as it stands once the safe fixes of its new findings are applied. Nothing is written. */
export function planFixes(input: Omit<MergeReviewInput, "head">, tree: WorkingTreeSnapshot) {
  const files = new Map<string, Uint8Array>();
  let head: Snapshot = tree;
  let fixedCount = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = new Map<string, Fix[]>();
    for (const { path, fix } of reviewMerge({ ...input, head, wantsAllFixes: true, skip: { fixedCount: true } })
      .findings) {
      if (fix && tree.isOnDisk(path)) remember(fixes, path, (): Fix[] => []).push(fix);
    }
    if (fixes.size === 0) break;
    for (const [path, list] of fixes) {
      const fixed = applyFixes(parseFile(head.read(path) ?? new Uint8Array()), list);
      if (fixed) files.set(path, fixed.bytes);
      fixedCount += fixed?.applied.length ?? 0;
    }
    head = overlay(tree, new Map(files));
  }
  const rewrites = [...files].map(([path, after]): Rewrite => {
    const asOnDisk = (bytes: Uint8Array) => (tree.isConverted(path) ? toCrlf(bytes) : bytes);
    return { path, before: asOnDisk(tree.read(path) ?? new Uint8Array()), after: asOnDisk(after) };
  });
  return { head, fixedCount, rewrites };
}
