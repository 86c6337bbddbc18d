import { pragmaToolFor } from "../analyzer/config/messages/catalogue.js";
import { isBug } from "../analyzer/config/messages/grades.js";
import type { ReviewedFinding, Suggestion } from "../review/verdict.js";
import { findingList } from "./finding-list.js";
import { boundedList, code, codeBlock, count, linkTo, prose, type ReviewLocation } from "./markdown.js";
import { withoutMarker, writeMarker } from "./marker.js";
import { pinHeadline } from "./pin-changes.js";

const PLACE_LIST = { maxItems: 20, maxBytes: 20_000, showsCauses: false };
const EVIDENCE_LIST = { maxItems: 5, maxBytes: 8_000 };
const MAX_EXPLAINED_KINDS = 5;
/** Keeps the marker far below GitHub's limit on a body. */
export const MAX_FINDINGS_PER_COMMENT = 1000;

const FIXED_OPENING = "<details><summary>What was found</summary>\n\n";
const FIXED_CLOSING = "\n\n</details>";

export interface CommentContext {
  readonly location: ReviewLocation;
  readonly allowsSuppressions: boolean;
}

interface Thread {
  readonly finding: ReviewedFinding;
  /** Further findings of the same cause. */
  readonly others: readonly ReviewedFinding[];
  readonly suggestion: Suggestion | undefined;
}

export function findingComment({ finding, others, suggestion }: Thread, context: CommentContext): string {
  const { symbol, id, message, rationale } = finding;
  const findings = [finding, ...others];
  return openComment(findings, [
    `${badge(findings)} **${symbol}** (${id}): ${prose(message)}`,
    evidenceOf([finding], context.location),
    others.length > 0 &&
      `The same cause gives ${count(others.length, "more finding")}:\n${findingList(others, context.location, PLACE_LIST)}`,
    rationale,
    suggestion && codeBlock("suggestion", suggestion.after),
    footer(findings, others.length > 0 ? "those lines" : "the line", context),
  ]);
}

/** For the changed line that brought about `findings`, which stand where no comment can go. */
export function causeComment(findings: readonly ReviewedFinding[], context: CommentContext): string {
  const verb = findings.some(({ grade }) => grade === "certain") ? "breaks" : "affects";
  const headline = pinHeadline(findings) ?? `This change ${verb} ${count(findings.length, "place")} outside the diff`;
  const rationales = [...new Set(findings.map(({ rationale }) => rationale))];
  return openComment(findings, [
    `${badge(findings)} **${prose(headline)}**`,
    findingList(findings, context.location, PLACE_LIST),
    evidenceOf(findings, context.location),
    rationales.slice(0, MAX_EXPLAINED_KINDS).join(" "),
    footer(findings, findings.length === 1 ? "that line" : "those lines", context),
  ]);
}

/** Where the type, the `None` or the signature came from. */
function evidenceOf(findings: readonly ReviewedFinding[], location: ReviewLocation): string {
  const steps = findings
    .filter(isBug)
    .flatMap(({ evidence, related = [] }) =>
      evidence
        ? evidence.map((step) => `${prose(step.note)}: ${linkTo(step, location)}`)
        : related.map((place) => `See ${linkTo(place, location)}`),
    );
  const list = boundedList([...new Set(steps)], (step) => step, EVIDENCE_LIST);
  return list && `Evidence:\n${list}`;
}

/** Folds the comment away. Its suggestion becomes plain code, so that nobody applies it any more. */
export function fixedComment(body: string, fingerprints: readonly string[], headSha: string): string {
  const found = withoutMarker(body).replace(/^(`{3,})suggestion(?=\r?$)/m, "$1python");
  const marker = writeMarker({ state: "fixed", fingerprints });
  return `${marker}\n✅ **Fixed** as of ${headSha}.\n\n${FIXED_OPENING}${found}${FIXED_CLOSING}`;
}

/** Undoes `fixedComment`, for a finding that has come back. */
export function reopenedComment(body: string, fingerprints: readonly string[]): string {
  const start = body.indexOf(FIXED_OPENING);
  const isAsWritten = start >= 0 && body.endsWith(FIXED_CLOSING);
  const found = isAsWritten ? body.slice(start + FIXED_OPENING.length, -FIXED_CLOSING.length) : withoutMarker(body);
  return `${writeMarker({ state: "open", fingerprints })}\n${found}`;
}

function openComment(
  findings: readonly ReviewedFinding[],
  paragraphs: readonly (string | false | undefined)[],
): string {
  const marker = writeMarker({ state: "open", fingerprints: findings.map(({ fingerprint }) => fingerprint) });
  return `${marker}\n${paragraphs.filter(Boolean).join("\n\n")}`;
}

function badge(findings: readonly ReviewedFinding[]): string {
  if (findings.some(({ blocks }) => blocks)) return "❌";
  return findings.some((finding) => isBug(finding) || /^[FEW]/.test(finding.id)) ? "⚠️" : "💡";
}

function footer(findings: readonly ReviewedFinding[], where: string, context: CommentContext): string {
  const isBlocking = findings.some(({ blocks }) => blocks);
  const gate = isBlocking ? "Blocks the merge." : "Does not block the merge.";
  if (isBlocking && !context.allowsSuppressions)
    return `<sub>${gate} The policy does not let a change suppress it.</sub>`;
  const symbols = [...new Set(findings.map(({ symbol }) => symbol))].slice(0, MAX_EXPLAINED_KINDS);
  // No pragma is read in a file that Python cannot read.
  const silencing = symbols.includes("syntax-error")
    ? `If the file is not meant to be Python 3, list it under ${code("ignore-paths")} in ${code(".github/hunklint.yml")}.`
    : `If it is intended, add ${code(`# ${pragmaToolFor(symbols)}: disable=${symbols.join(",")}`)} to ${where}.`;
  return `<sub>${gate} ${silencing}</sub>`;
}
