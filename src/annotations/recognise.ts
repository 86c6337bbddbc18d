import type { ReviewedFinding } from "../review/verdict.js";

/**
 * The finding that each fingerprint of an earlier comment stands for today, if any. Whole fingerprints are matched
 * first. The rest go by their first half, which still holds when a line was edited without being mended.
 */
export function recognise(
  fingerprints: readonly string[],
  findings: readonly ReviewedFinding[],
): Map<string, ReviewedFinding> {
  const recognised = new Map<string, ReviewedFinding>();
  const taken = new Set<ReviewedFinding>();
  for (const keyOf of [(fingerprint: string) => fingerprint, (fingerprint: string) => fingerprint.split("-")[0]]) {
    const waiting = new Map<string | undefined, ReviewedFinding[]>();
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
