// What the App adds to a verdict's summary: the conflicts, the overrides and their button, and other pull requests.
import type { ReviewedFinding, Verdict } from "../review/verdict.js";
import { boundedList, code, count, linkTo, type ReviewLocation } from "./markdown.js";
import { type CheckOutput, checkOutputOf } from "./summary.js";

/** Buttons stay on old runs, so a later release must go on knowing this one and its marker. */
export const OVERRIDE_ACTION = "override";
const OFFER_MARKER = /^<!-- hunklint:v1 blocking ([\w,-]+) -->/;
/** As many as fit in a run's text. */
const MAX_OFFERED = 2_000;

/** The verdict's own summary leaves 5,000 bytes for these. */
const LIST = { maxItems: 10, maxBytes: 1_200 };

export interface GateOutput extends CheckOutput {
  readonly text?: string;
  readonly actions?: { label: string; description: string; identifier: string }[];
}

export interface OverriddenFinding {
  readonly finding: ReviewedFinding;
  readonly login: string;
}

/** Another open pull request with the same head, which has not passed. */
export interface FailingSibling {
  readonly number: number;
  readonly baseBranch: string;
  readonly hasVerdict: boolean;
  readonly runUrl: string | undefined;
}

export interface Gate {
  /** With the overridden findings no longer blocking. */
  readonly verdict: Verdict;
  readonly overridden: readonly OverriddenFinding[];
  readonly siblings: readonly FailingSibling[];
  readonly offersOverride: boolean;
}

export function gateOutputOf(
  { verdict, overridden, siblings, offersOverride }: Gate,
  location: ReviewLocation,
): GateOutput {
  const own = checkOutputOf(verdict, location);
  const [sibling] = siblings;
  const title = own.title + (overridden.length > 0 ? ` (${overridden.length} overridden)` : "");
  const sections = [
    siblingSection(siblings, location),
    conflictSection(verdict),
    overrideSection(overridden, location),
    own.summary,
  ];
  return {
    conclusion: sibling ? "failure" : own.conclusion,
    title: sibling && !verdict.blocked ? `Blocked by #${sibling.number}, which has the same head` : title,
    summary: sections.filter(Boolean).join("\n\n"),
    ...(offersOverride && offer(verdict)),
  };
}

/** The fingerprints of the findings that a run's button stands for. */
export function offeredFingerprints(text: string): string[] {
  return OFFER_MARKER.exec(text)?.[1]?.split(",") ?? [];
}

/** The run itself records what was on show, so a click never passes a finding that turns up later. */
function offer({ findings }: Verdict): Pick<GateOutput, "text" | "actions"> {
  const fingerprints = findings.flatMap(({ blocks, fingerprint }) => (blocks ? fingerprint : []));
  if (fingerprints.length === 0 || fingerprints.length > MAX_OFFERED) return {};
  return {
    text:
      `<!-- hunklint:v1 blocking ${fingerprints.join(",")} -->\n` +
      "If hunklint is wrong, somebody with write access can choose **Override**. That passes the " +
      `${count(fingerprints.length, "blocking finding")} above on this pull request, through later pushes too.`,
    actions: [
      { label: "Override", description: "Pass these findings on this pull request", identifier: OVERRIDE_ACTION },
    ],
  };
}

function siblingSection(siblings: readonly FailingSibling[], { repositoryUrl }: ReviewLocation): string {
  if (siblings.length === 0) return "";
  const row = ({ number, baseBranch, hasVerdict, runUrl }: FailingSibling) => {
    const state = hasVerdict ? "fails its check" : "has no verdict yet";
    return `[#${number}](${repositoryUrl}/pull/${number}), into ${code(baseBranch)}, ${runUrl ? `[${state}](${runUrl})` : state}`;
  };
  return [
    "❌ **Another open pull request has this head, and has not passed.** A check belongs to a commit, so this one " +
      "fails until that pull request passes, moves on or is closed.",
    boundedList(siblings, row, LIST),
    "The rest of this summary is about this pull request alone.",
  ].join("\n\n");
}

function conflictSection({ conflicts = [] }: Verdict): string {
  if (conflicts.length === 0) return "";
  return [
    "⚠️ **This change conflicts with the target branch**, so the head was reviewed and not the result of the merge.",
    boundedList(conflicts, code, LIST),
  ].join("\n\n");
}

function overrideSection(overridden: readonly OverriddenFinding[], location: ReviewLocation): string {
  if (overridden.length === 0) return "";
  const logins = [...new Set(overridden.map(({ login }) => login))].slice(0, LIST.maxItems).map(code);
  const row = ({ finding, login }: OverriddenFinding) =>
    `${linkTo(finding, location)} **${finding.symbol}**, by ${code(login)}`;
  return [
    `⚠️ **${logins.join(", ")} overrode ${count(overridden.length, "finding")}** that would block.`,
    boundedList(overridden, row, LIST),
  ].join("\n\n");
}
