import { remember } from "../analyzer/project/memo.js";
import type { ReviewedFinding } from "../review/verdict.js";
import { boundedList, code, type ListBounds, linkTo, prose, type ReviewLocation } from "./markdown.js";

const MAX_FURTHER_PLACES = 12;

type Alike = [ReviewedFinding, ...ReviewedFinding[]];

/** Findings that say the same thing for the same cause share a row, as all the callers of a renamed function do. */
export function findingList(
  findings: readonly ReviewedFinding[],
  location: ReviewLocation,
  { showsCauses, ...bounds }: ListBounds & { readonly showsCauses: boolean },
): string {
  const groups = new Map<string, Alike>();
  for (const finding of findings) {
    const key = JSON.stringify([finding.symbol, finding.message, finding.cause]);
    const group = remember(groups, key, (): Alike => [finding]);
    if (group[0] !== finding) group.push(finding);
  }
  const row = ([first, ...others]: Alike) =>
    `${linkTo(first, location)} **${first.symbol}**: ${prose(first.message)}` +
    (showsCauses ? causeOf(first, location) : "") +
    furtherPlaces(others, location);
  return boundedList([...groups.values()], row, bounds, (group) => group.length);
}

function causeOf({ cause }: ReviewedFinding, location: ReviewLocation): string {
  return cause ? ` (after the change to ${cause.side === "head" ? linkTo(cause, location) : code(cause.path)})` : "";
}

function furtherPlaces(findings: readonly ReviewedFinding[], location: ReviewLocation): string {
  if (findings.length === 0) return "";
  const links = findings.slice(0, MAX_FURTHER_PLACES).map((finding) => linkTo(finding, location));
  const left = findings.length - links.length;
  return `\n  - Also at ${links.join(", ")}${left > 0 ? ` and ${left.toLocaleString("en-US")} more` : ""}`;
}
