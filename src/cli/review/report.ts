// What the terminal says about a review besides its findings.
import { byPin, pinHeadline } from "../../annotations/pin-changes.js";
import { isShown, SKIP_REASONS, type Verdict } from "../../review/verdict.js";
import { counted } from "../check/summary.js";
import { unreadWarnings } from "../dependencies.js";

/** For standard error, whatever the output format. */
export function warningsOf(verdict: Verdict, policyPath: string | undefined): string[] {
  return [
    ...verdict.policyProblems.map(({ key, line, message }) => `${policyPath}:${line}: ${key && `${key}: `}${message}`),
    ...verdict.configurationNotes.map(({ path, line, message }) => `${path}:${line}: ${message}`),
    ...verdict.ruleFailures.map(
      ({ path, symbol, reason }) => `${path}: the rule ${symbol} failed and was left out: ${reason}`,
    ),
    ...unreadWarnings(verdict.unreadPackages ?? []),
    ...conflictWarning(verdict),
  ];
}

const MAX_NOTES = 10;

function conflictWarning({ conflicts = [] }: Verdict): string[] {
  if (conflicts.length === 0) return [];
  const more = conflicts.length > MAX_NOTES ? ` and ${conflicts.length - MAX_NOTES} more` : "";
  const paths = conflicts.slice(0, MAX_NOTES).join(", ") + more;
  return [`the change conflicts with its base in ${paths}, so the head was reviewed and not the result of the merge`];
}

/** What follows the findings in the text format. */
export function verdictLines(verdict: Verdict, appliedFixes: number | undefined, showsAll: boolean): string[] {
  const notShown = showsAll ? 0 : verdict.findings.filter((finding) => !isShown(finding)).length;
  const notes = [
    byPin(verdict.findings).map((group) => `${group[0]?.cause?.path}:${group[0]?.cause?.line}: ${pinHeadline(group)}`),
    verdict.addedPragmas.map(({ path, line, text }) => `Pragma added: ${path}:${line}: ${text}`),
    verdict.changedConfiguration.map((path) => `Configuration changed: ${path}`),
    verdict.skippedFiles.map(({ path, reason }) => `Skipped: ${path} ${SKIP_REASONS[reason]}`),
  ].flatMap((list) =>
    list.length > MAX_NOTES ? [...list.slice(0, MAX_NOTES), `and ${list.length - MAX_NOTES} more`] : list,
  );
  return [
    ...(verdict.findings.length - notShown + verdict.suppressed.length > 0 ? [""] : []),
    ...notes,
    ...(notShown > 0 ? [`Not shown: ${counted(notShown, "finding")}, which --all lists.`] : []),
    ...(appliedFixes === undefined ? [] : [`Fixed ${counted(appliedFixes, "finding")}.`]),
    outcomeOf(verdict),
  ];
}

function outcomeOf({ findings, suppressed, fileCounts: { changed, reached } }: Verdict): string {
  if (changed + reached + findings.length + suppressed.length === 0) return "Passed: there is no Python to review.";
  const blocking = findings.filter(({ blocks }) => blocks).length;
  const introduced = findings.filter((finding) => finding.introduced).length;
  const old = findings.length > introduced ? ` and ${findings.length - introduced} old` : "";
  const beyond = reached > 0 ? ` and ${counted(reached, "untouched file")}` : "";
  const outcome = blocking > 0 ? `Blocked by ${counted(blocking, "finding")}` : "Passed";
  const hidden = suppressed.length > 0 ? `, ${counted(suppressed.length, "error")} suppressed by this change` : "";
  return `${outcome}${hidden}: ${introduced} new${old} in ${counted(changed, "changed file")}${beyond}.`;
}
