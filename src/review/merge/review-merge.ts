import { compareFindings } from "../../analyzer/engine/build-finding.js";
import type { Finding } from "../../analyzer/finding.js";
import { FileCache } from "../../analyzer/project/file-cache.js";
import { type ReviewInput, review } from "../review.js";
import type { ReviewedFinding, Verdict } from "../verdict.js";
import { type MergeSides, mergeTrees } from "./merge-trees.js";
import { Placement } from "./placement.js";

export type MergeReviewInput = Omit<ReviewInput, "base" | "head"> & MergeSides;

/**
 * Reviews the result of the merge against the target branch, and places what it finds on the head's lines. Where the
 * two conflict, it reviews the head against the merge base, and the verdict names the conflicts.
 */
export function reviewMerge({ mergeBase, target, head, cache = new FileCache(), ...rest }: MergeReviewInput): Verdict {
  const reviewHead = () => review({ ...rest, cache, base: mergeBase, head });
  if (target === mergeBase) return reviewHead();
  const sides = { mergeBase, target, head };
  const merge = mergeTrees(sides);
  if (merge.conflicts.length > 0) return { ...reviewHead(), conflicts: merge.conflicts };

  const verdict = review({ ...rest, cache, base: target, head: merge.snapshot });
  const placement = new Placement(sides, merge);
  let ofHeadAlone: Map<string, ReviewedFinding> | undefined;
  const findings = verdict.findings.map((finding) => {
    const placed = placeFinding(finding, placement);
    if (placement.isAsInHead(finding.path) || !(finding.fix || /\bline \d/.test(finding.message))) return placed;

    // The fix was proved on text that the author does not have, and "defined on line 9" counts that text's lines.
    // A review of the head alone has both as they hold there, if it has the finding at all.
    const { fix: _fix, suggestion: _suggestion, ...bare } = placed;
    if (placed.isOnTarget) return bare;
    ofHeadAlone ??= new Map(reviewHead().findings.map((own) => [keyOf(own), own]));
    const { message = bare.message, fix, suggestion } = ofHeadAlone.get(keyOf(placed)) ?? {};
    return { ...bare, message, ...(fix && { fix }), ...(suggestion && { suggestion }) };
  });
  return {
    ...verdict,
    findings: findings.sort(compareFindings),
    suppressed: verdict.suppressed.map((finding) => placeFinding(finding, placement)),
    addedPragmas: verdict.addedPragmas.map((pragma) => placement.place(pragma)),
    skippedFiles: verdict.skippedFiles.map((file) => ({ ...file, path: placement.pathInHead(file.path) })),
  };
}

function placeFinding({ cause: mergedCause, ...finding }: ReviewedFinding, placement: Placement): ReviewedFinding {
  const { path, endLine, related, evidence } = finding;
  const placed = placement.place(finding);
  const end = endLine === undefined ? undefined : placement.place({ path, line: endLine });
  const cause = mergedCause && placement.cause(mergedCause);
  return {
    ...placed,
    // A statement can start on a line of one side and end on a line of the other.
    ...(end?.isOnTarget === placed.isOnTarget ? { endLine: end?.line } : { endLine: undefined, endColumn: undefined }),
    ...(cause && { cause }),
    ...(related && { related: related.map((place) => placement.place(place)) }),
    ...(evidence && { evidence: evidence.map((step) => placement.place(step)) }),
  };
}

function keyOf({ path, line, column, symbol, subject }: Finding): string {
  return JSON.stringify([path, line, column, symbol, subject]);
}
