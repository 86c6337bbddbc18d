import { join } from "node:path";
import { applyFixes } from "../../analyzer/engine/apply-fixes.js";
import { overlay } from "../../analyzer/engine/overlay.js";
import type { Fix } from "../../analyzer/finding.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { parseFile } from "../../analyzer/syntax/parse.js";
import { type MergeReviewInput, reviewMerge } from "../../review/merge/review-merge.js";
import { writeFile } from "../check/files.js";
import { toCrlf } from "../git/line-ends.js";
import type { WorkingTreeSnapshot } from "../git/working-tree-snapshot.js";

/** A fix that shares a line with another waits for the next round, as a suggestion waits for the next push. */
const MAX_ROUNDS = 10;

/** Applies what the App would suggest, and answers with the working tree as it then stands. */
export function fixWorkingTree(input: Omit<MergeReviewInput, "head">, tree: WorkingTreeSnapshot) {
  const files = new Map<string, Uint8Array>();
  let head: Snapshot = tree;
  let fixedCount = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = new Map<string, Fix[]>();
    for (const { path, fix } of reviewMerge({ ...input, head, skip: { fixedCount: true } }).findings) {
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
  for (const [path, bytes] of files) writeFile(join(tree.root, path), tree.isConverted(path) ? toCrlf(bytes) : bytes);
  return { head, fixedCount };
}
