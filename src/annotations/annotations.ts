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

const MAX_MESSAGE_LENGTH = 4000;

export function levelOf(
  finding: Pick<ReviewedFinding, "id" | "introduced" | "blocks">,
): Annotation["annotation_level"] {
  if (finding.blocks) return "failure";
  return finding.introduced && /^[FEW]/.test(finding.id) ? "warning" : "notice";
}

/** One for each finding that is shown, gravest first. The same verdict always gives the same list. */
export function annotationsOf(verdict: Verdict): Annotation[] {
  return gravestFirst(verdict.findings.filter(({ isAnnotated }) => isAnnotated)).map((finding) => {
    const { path, line, symbol, id, introduced, message, cause } = finding;
    const lines = [shorten(oneLine(message), MAX_MESSAGE_LENGTH)];
    if (cause && cause.path !== path) lines.push(`This follows from the change to ${oneLine(cause.path)}.`);
    return {
      path,
      // GitHub shows an annotation below its last line, which for a whole block is far from the fault.
      start_line: Math.max(line, 1),
      end_line: Math.max(line, 1),
      annotation_level: levelOf(finding),
      title: `${symbol} (${id})${introduced ? "" : ", there before this change"}`,
      message: lines.join("\n"),
    };
  });
}
