import { GRADES } from "../analyzer/config/messages/grades.js";
import type { Finding } from "../analyzer/finding.js";

const CATEGORIES = "FEWRCI";

type Ranked = Pick<Finding, "id" | "grade"> & { readonly blocks?: boolean; readonly introduced?: boolean };

function rank({ id, grade, blocks, introduced }: Ranked): number {
  if (blocks) return 0;
  const step = GRADES.indexOf(grade) + (introduced === false ? GRADES.length : 0);
  return 1 + step * CATEGORIES.length + CATEGORIES.indexOf(id.charAt(0));
}

/** What blocks, then the other introduced findings by grade and category, then the old ones. Equals keep their order. */
export function gravestFirst<Item extends Ranked>(findings: readonly Item[]): Item[] {
  return findings.toSorted((a, b) => rank(a) - rank(b));
}
