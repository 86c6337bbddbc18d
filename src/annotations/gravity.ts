import type { ReviewedFinding } from "../review/verdict.js";

const CATEGORIES = "FEWRCI";

function rank(finding: ReviewedFinding): number {
  if (finding.blocks) return 0;
  return (finding.introduced ? 1 : 1 + CATEGORIES.length) + CATEGORIES.indexOf(finding.id.charAt(0));
}

/** What blocks, then the other introduced findings by category, then the old ones. Equals keep their order. */
export function gravestFirst(findings: readonly ReviewedFinding[]): ReviewedFinding[] {
  return findings.toSorted((a, b) => rank(a) - rank(b));
}
