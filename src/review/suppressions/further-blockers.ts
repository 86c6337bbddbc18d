import { compareFindings } from "../../analyzer/engine/build-finding.js";
import type { ReviewedFinding, Verdict } from "../verdict.js";

function keyOf({ path, line, column, symbol, subject }: ReviewedFinding): string {
  return JSON.stringify([path, line, column, symbol, subject]);
}

/** What blocks in a stricter review of the same change, and not in `verdict`. */
export function furtherBlockers(verdict: Verdict, stricter: Verdict): ReviewedFinding[] {
  const known = new Set(verdict.findings.filter(({ blocks }) => blocks).map(keyOf));
  return stricter.findings.filter((finding) => finding.blocks && !known.has(keyOf(finding)));
}

/** The verdict, with all that blocks in a stricter review of the same change. */
export function withBlockersOf(stricter: Verdict, verdict: Verdict, mark: Partial<ReviewedFinding> = {}): Verdict {
  const further = furtherBlockers(verdict, stricter).map((finding) => ({ ...finding, ...mark }));
  if (further.length === 0) return verdict;
  const replaced = new Set(further.map(keyOf));
  // Fingerprints number like findings in order, and the stricter review has seen them all.
  const fingerprints = new Map(stricter.findings.map((finding) => [keyOf(finding), finding.fingerprint]));
  const kept = verdict.findings
    .filter((finding) => !replaced.has(keyOf(finding)))
    .map((finding) => ({ ...finding, fingerprint: fingerprints.get(keyOf(finding)) ?? finding.fingerprint }));
  return { ...verdict, blocked: true, findings: [...kept, ...further].sort(compareFindings) };
}
