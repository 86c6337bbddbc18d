import type { Finding } from "../../analyzer/finding.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function tallyLine(findings: readonly Finding[], fileCount: number): string {
  if (fileCount === 0) return "No Python files to check.";
  const tally = `${findings.length === 0 ? "No findings" : counted(findings.length, "finding")} in ${counted(fileCount, "file")}`;
  const fixable = findings.filter(({ fix }) => fix?.safety === "safe").length;
  return fixable === 0 ? `${tally}.` : `${tally}; --fix can mend ${fixable}.`;
}

/** Badges and CI scripts search for this very line, so it is a format. */
export function scoreLine(score: number, previous: number | undefined): string {
  const rating = `Your code has been rated at ${score.toFixed(2)}/10`;
  if (previous === undefined) return rating;
  return `${rating} (previous run: ${previous.toFixed(2)}/10, ${score < previous ? "" : "+"}${(score - previous).toFixed(2)})`;
}
