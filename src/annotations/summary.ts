import { isShown, SKIP_REASONS, type Verdict } from "../review/verdict.js";
import { MAX_ANNOTATIONS } from "./annotations.js";
import { cyclePicture } from "./cycle-picture.js";
import { findingList } from "./finding-list.js";
import { gravestFirst } from "./gravity.js";
import { boundedList, code, codeBlock, count, linkTo, prose, type ReviewLocation } from "./markdown.js";
import { byPin, pinHeadline } from "./pin-changes.js";

export interface CheckOutput {
  readonly conclusion: "success" | "failure";
  readonly title: string;
  readonly summary: string;
}

// Every section is bounded, and together they stay below 60,000 of GitHub's 65,535 bytes.
const BLOCKING_LIST = { maxItems: 50, maxBytes: 20_000, showsCauses: true };
const OTHER_LIST = { maxItems: 30, maxBytes: 8_000, showsCauses: true };
const SUPPRESSED_LIST = { maxItems: 20, maxBytes: 5_000, showsCauses: false };
const NOTE_LIST = { maxItems: 20, maxBytes: 3_000 };

export function checkOutputOf(verdict: Verdict, location: ReviewLocation): CheckOutput {
  const introduced = gravestFirst(verdict.findings).filter((finding) => finding.introduced);
  const blocking = introduced.filter((finding) => finding.blocks);
  const others = introduced.filter((finding) => !finding.blocks && isShown(finding));

  const sections = [
    headline(verdict, blocking.length),
    tally(verdict, introduced.length),
    notes("Changed dependencies", byPin(introduced), (group) => prose(pinHeadline(group) ?? "")),
    section("What blocks", findingList(blocking, location, BLOCKING_LIST)),
    section("Suppressed by this change", findingList(verdict.suppressed, location, SUPPRESSED_LIST)),
    section("New import cycles", cyclePicture(introduced.filter(isShown))),
    section("New, but not blocking", findingList(others, location, OTHER_LIST)),
    section("Not shown", notShown(verdict)),
    ...gateSections(verdict, location),
    ...coverageSections(verdict),
    reproduction(location),
  ];
  return {
    conclusion: verdict.blocked ? "failure" : "success",
    title: titleOf(verdict, blocking.length, others.length),
    summary: sections.filter(Boolean).join("\n\n"),
  };
}

/** For a review that could not be done. `reason` may hold any text, with code between backticks. */
export function failedCheckOutput(reason: string, location?: ReviewLocation): CheckOutput {
  const sections = [
    "**hunklint could not review this change**, so the check fails rather than let it through unseen.",
    `Cause: ${prose(reason)}`,
    "Once the cause is gone, push again or choose **Re-run**.",
    location && reproduction(location),
  ];
  return { conclusion: "failure", title: "Could not review", summary: sections.filter(Boolean).join("\n\n") };
}

function titleOf({ findings, suppressed }: Verdict, blocking: number, others: number): string {
  const hidden = suppressed.length > 0 ? `, ${count(suppressed.length, "error")} suppressed by this change` : "";
  if (blocking > 0)
    return count(blocking, "blocking finding") + (others > 0 ? `, ${count(others, "other")}` : "") + hidden;
  if (hidden) return `Passed${hidden}`;
  if (others > 0) return `${count(others, "new finding")}, not blocking`;
  return findings.some(({ introduced }) => introduced) ? "Nothing to act on" : "No new findings";
}

function notShown({ findings }: Verdict): string {
  const unselected = findings.filter((finding) => !isShown(finding)).length;
  const overLimit = findings.filter(({ isAnnotated }) => isAnnotated).length - MAX_ANNOTATIONS;
  const are = (amount: number) => `${count(amount, "finding")} ${amount === 1 ? "is" : "are"}`;
  const sentences = [
    unselected > 0 &&
      `${are(unselected)} not shown: \`annotate-on: [all]\` in \`.github/hunklint.yml\` shows every one.`,
    overLimit > 0 && `${are(overLimit)} left out, past the limit of ${count(MAX_ANNOTATIONS, "annotation")}.`,
  ].filter(Boolean);
  return sentences.length > 0 ? `${sentences.join(" ")} The command below lists them with \`--all\`.` : "";
}

function headline({ fileCounts: { changed, reached } }: Verdict, blocking: number): string {
  const outcome = blocking > 0 ? `❌ **Blocked** by ${count(blocking, "new finding")}.` : "✅ **Passed.**";
  if (changed + reached === 0) return `${outcome} There was no Python to review.`;
  const beyond = reached > 0 ? ` and ${count(reached, "untouched file")} that the change can reach` : "";
  return `${outcome} Reviewed ${count(changed, "changed file")}${beyond}.`;
}

function tally({ findings, fixedCount }: Verdict, introduced: number): string {
  if (findings.length === 0 && !fixedCount) return "";
  return [
    "| Introduced | Fixed | Old, on changed lines |",
    "|:-:|:-:|:-:|",
    `| ${introduced} | ${fixedCount ?? "not counted"} | ${findings.length - introduced} |`,
  ].join("\n");
}

/** What a maintainer should know before trusting the verdict. */
function gateSections(verdict: Verdict, location: ReviewLocation): string[] {
  return [
    notes(
      "Mistakes in `.github/hunklint.yml`",
      verdict.policyProblems,
      ({ key, line, message }) => `Line ${line}${key && `, ${code(key)}`}: ${prose(message)}`,
    ),
    notes(
      "Pragmas added by this change",
      verdict.addedPragmas,
      (pragma) => `${linkTo(pragma, location)} ${code(pragma.text)}`,
    ),
    notes("Configuration changed by this change", verdict.changedConfiguration, code),
  ];
}

function coverageSections(verdict: Verdict): string[] {
  const passedOver = boundedList(
    verdict.configurationNotes,
    ({ path, line, message }) => `${code(`${path}:${line}`)} ${prose(message)}`,
    NOTE_LIST,
  );
  return [
    notes(
      "Dependencies that could not be read",
      verdict.unreadPackages ?? [],
      ({ name, version, reason }) => `${code(`${name} ${version}`)} ${prose(reason)}`,
    ),
    notes("Files skipped", verdict.skippedFiles, ({ path, reason }) => `${code(path)} ${SKIP_REASONS[reason]}`),
    notes(
      "Rules that failed",
      verdict.ruleFailures,
      ({ symbol, path, reason }) => `${code(symbol)} could not check ${code(path)}: ${code(reason)}`,
    ),
    passedOver && `<details><summary>Settings that were passed over</summary>\n\n${passedOver}\n\n</details>`,
  ];
}

function notes<Item>(heading: string, items: readonly Item[], render: (item: Item) => string): string {
  return section(heading, boundedList(items, render, NOTE_LIST));
}

function section(heading: string, body: string): string {
  return body && `### ${heading}\n\n${body}`;
}

function reproduction({ baseSha, headSha, targetSha = baseSha }: ReviewLocation): string {
  const command = `hunklint review --base ${targetSha.slice(0, 12)} --head ${headSha.slice(0, 12)}`;
  return section("Run it yourself", codeBlock("sh", [command]));
}
