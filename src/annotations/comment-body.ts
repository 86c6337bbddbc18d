import { pragmaToolFor } from "../analyzer/config/messages/catalogue.js";
import type { ReviewedFinding, Suggestion } from "../review/verdict.js";
import { findingList } from "./finding-list.js";
import { code, codeBlock, count, prose, type ReviewLocation } from "./markdown.js";
import { withoutMarker, writeMarker } from "./marker.js";

const PLACE_LIST = { maxItems: 20, maxBytes: 20_000, showsCauses: false };
const MAX_EXPLAINED_KINDS = 5;
/** Keeps the marker far below GitHub's limit on a body. */
export const MAX_FINDINGS_PER_COMMENT = 1000;

const FIXED_OPENING = "<details><summary>What was found</summary>\n\n";
const FIXED_CLOSING = "\n\n</details>";

export function findingComment(finding: ReviewedFinding, suggestion: Suggestion | undefined): string {
  const { symbol, id, message, rationale } = finding;
  return openComment(
    [finding],
    [
      `${badge([finding])} **${symbol}** (${id}): ${prose(message)}`,
      rationale,
      suggestion && codeBlock("suggestion", suggestion.after),
      footer([finding], "the line"),
    ],
  );
}

/** For the changed line that brought about `findings`, which stand where no comment can go. */
export function causeComment(findings: readonly ReviewedFinding[], location: ReviewLocation): string {
  const verb = findings.some(({ id }) => /^[FE]/.test(id)) ? "breaks" : "affects";
  const rationales = [...new Set(findings.map(({ rationale }) => rationale))];
  return openComment(findings, [
    `${badge(findings)} **This change ${verb} ${count(findings.length, "place")} outside the diff**`,
    findingList(findings, location, PLACE_LIST),
    rationales.slice(0, MAX_EXPLAINED_KINDS).join(" "),
    footer(findings, findings.length === 1 ? "that line" : "those lines"),
  ]);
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

function openComment(findings: readonly ReviewedFinding[], paragraphs: readonly (string | undefined)[]): string {
  const marker = writeMarker({ state: "open", fingerprints: findings.map(({ fingerprint }) => fingerprint) });
  return `${marker}\n${paragraphs.filter(Boolean).join("\n\n")}`;
}

function badge(findings: readonly ReviewedFinding[]): string {
  if (findings.some(({ blocks }) => blocks)) return "❌";
  return findings.some(({ id }) => /^[FEW]/.test(id)) ? "⚠️" : "💡";
}

function footer(findings: readonly ReviewedFinding[], where: string): string {
  const gate = findings.some(({ blocks }) => blocks) ? "Blocks the merge." : "Does not block the merge.";
  const symbols = [...new Set(findings.map(({ symbol }) => symbol))].slice(0, MAX_EXPLAINED_KINDS);
  // No pragma is read in a file that Python cannot read.
  const silencing = symbols.includes("syntax-error")
    ? `If the file is not meant to be Python 3, list it under ${code("ignore-paths")} in ${code(".github/hunklint.yml")}.`
    : `If it is intended, add ${code(`# ${pragmaToolFor(symbols)}: disable=${symbols.join(",")}`)} to ${where}.`;
  return `<sub>${gate} ${silencing}</sub>`;
}
