import { isBug } from "../analyzer/config/messages/grades.js";
import type { Place } from "../analyzer/finding.js";
import { remember } from "../analyzer/project/memo.js";
import { kindInFile } from "../review/policy/treatment.js";
import type { ReviewedFinding, Verdict } from "../review/verdict.js";
import { gravestFirst } from "./gravity.js";
import { oneLine, shorten } from "./markdown.js";

/** As the Checks API takes it. GitHub shows its text as it is, without Markdown. */
export interface Annotation {
  readonly path: string;
  readonly start_line: number;
  readonly end_line: number;
  readonly annotation_level: "failure" | "warning" | "notice";
  readonly title: string;
  readonly message: string;
}

/** GitHub takes 50 in a request, and each request delays the next review of the installation. */
export const MAX_ANNOTATIONS = 1000;
const MAX_MESSAGE_LENGTH = 4000;
const MAX_REPEATS_LENGTH = 200;

export function levelOf(
  finding: Pick<ReviewedFinding, "id" | "grade" | "introduced" | "blocks">,
): Annotation["annotation_level"] {
  if (finding.blocks) return "failure";
  return finding.introduced && (isBug(finding) || /^[FEW]/.test(finding.id)) ? "warning" : "notice";
}

/** One for each finding that is shown, gravest first, up to the limit. The same verdict always gives the same list. */
export function annotationsOf(verdict: Verdict): Annotation[] {
  const shown = gravestFirst(verdict.findings.filter(({ isAnnotated }) => isAnnotated));
  const repeats = new Map<string, number[]>();
  for (const finding of verdict.findings) {
    if (finding.introduced && !finding.isAnnotated)
      remember(repeats, kindInFile(finding), (): number[] => []).push(finding.line);
  }
  return shown.slice(0, MAX_ANNOTATIONS).map((finding) => {
    const { symbol, id, introduced } = finding;
    const { path, line } = placeOnHead(finding);
    return {
      path,
      // GitHub shows an annotation below its last line, which for a whole block is far from the fault.
      start_line: Math.max(line, 1),
      end_line: Math.max(line, 1),
      annotation_level: levelOf(finding),
      title: `${symbol} (${id})${introduced ? "" : ", there before this change"}`,
      message: messageOf(finding, repeats.get(kindInFile(finding)) ?? []),
    };
  });
}

/** A line that only the target branch has cannot be annotated, so the change that broke it stands in. */
export function placeOnHead(finding: Pick<ReviewedFinding, "path" | "line" | "isOnTarget" | "cause">): Place {
  if (!finding.isOnTarget) return finding;
  return finding.cause?.side === "head" ? finding.cause : { path: finding.path, line: 1 };
}

function messageOf(
  { path, line, message, cause, isOnTarget, isSuppressed }: ReviewedFinding,
  repeats: readonly number[],
): string {
  const lines = [shorten(oneLine(message), MAX_MESSAGE_LENGTH)];
  if (isOnTarget) lines.push(`This is at ${oneLine(path)}:${line} on the target branch, once the change is merged.`);
  else if (cause && cause.path !== path) lines.push(`This follows from the change to ${oneLine(cause.path)}.`);
  if (isSuppressed) lines.push("The policy does not let a change suppress this.");
  if (repeats.length > 0) {
    lines.push(
      shorten(`Also on ${repeats.length === 1 ? "line" : "lines"} ${repeats.join(", ")}.`, MAX_REPEATS_LENGTH),
    );
  }
  return lines.join("\n");
}
