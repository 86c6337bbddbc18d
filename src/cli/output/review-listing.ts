import { isShown, type ReviewedFinding, type Verdict } from "../../review/verdict.js";
import type { ListedFinding } from "./listing.js";

/** What a review prints: the findings that the App would show, or all, and then those that the change suppresses. */
export function listedFindings({ findings, suppressed }: Verdict, showsAll: boolean): ListedFinding[] {
  return [...(showsAll ? findings : findings.filter(isShown)), ...suppressed.map(asSuppressedMessage)];
}

/** Pylint has a message for this, so every format can carry it, and no reader takes it for a live error. */
function asSuppressedMessage(finding: ReviewedFinding): ListedFinding {
  return {
    ...finding,
    id: "I0020",
    symbol: "suppressed-message",
    message: `\`${finding.symbol}\` is suppressed by this change, and would block it: ${finding.message}`,
    grade: "advice",
    blocks: false,
    isAnnotated: false,
    deservesComment: false,
  };
}
