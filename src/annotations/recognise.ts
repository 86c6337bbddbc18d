import type { ReviewedFinding } from "../review/verdict.js";

const KIND = 0;
const GIST = 2;

/**
 * The finding that each fingerprint of an earlier comment stands for today, if any. Whole fingerprints are matched
 * first. The rest go by their first part, which still holds when a line was edited without being mended, and then by
 * their last, which holds when it moved. Only open comments follow a move: once fixed, the same fault elsewhere is news.
 */
export function recognise(
  open: readonly string[],
  fixed: readonly string[],
  findings: readonly ReviewedFinding[],
): Map<string, ReviewedFinding> {
  const recognised = new Map<string, ReviewedFinding>();
  const taken = new Set<ReviewedFinding>();
  const all = [...open, ...fixed];
  for (const [fingerprints, part] of [[all], [all, KIND], [open, GIST]] as const) {
    const keyOf = (fingerprint: string) =>
      part === undefined ? fingerprint : (fingerprint.split("-")[part] ?? fingerprint);
    const waiting = new Map<string, ReviewedFinding[]>();
    for (const finding of findings.toReversed()) {
      if (taken.has(finding)) continue;
      const key = keyOf(finding.fingerprint);
      if (!waiting.get(key)?.push(finding)) waiting.set(key, [finding]);
    }
    for (const fingerprint of fingerprints) {
      const finding = recognised.has(fingerprint) ? undefined : waiting.get(keyOf(fingerprint))?.pop();
      if (!finding) continue;
      recognised.set(fingerprint, finding);
      taken.add(finding);
    }
  }
  return recognised;
}
