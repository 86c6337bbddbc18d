// What a review does with a finding: whether it blocks, gets a comment, or is annotated.
import { isOwnMessage, MESSAGES, messageNamed } from "../../analyzer/config/messages/catalogue.js";
import { GRADES, isBug, usualGrade } from "../../analyzer/config/messages/grades.js";
import type { Finding } from "../../analyzer/finding.js";
import type { Policy } from "./policy.js";
import { type Selection, selectionOf } from "./selection.js";

export interface Treatment {
  readonly blocks: boolean;
  /** Before `max-comments`. */
  readonly deservesComment: boolean;
  /** Before the limit on annotations. */
  readonly isAnnotated: boolean;
}

export interface Circumstances {
  readonly introduced: boolean;
  readonly hasSuggestion: boolean;
  /** A Pylint configuration applies to the file, so the team has chosen its messages. */
  readonly hasPylintSettings: boolean;
  /** One of the policy's `overrides` switches the message on for the file. */
  readonly isAskedFor: boolean;
  readonly isGenerated: boolean;
  readonly isDeferredCycle: boolean;
  /** The change introduces the same message further up in the file. */
  readonly isRepeat: boolean;
}

/** The same for findings that repeat one another. */
export function kindInFile({ path, symbol, grade }: Finding): string {
  return `${grade} ${symbol} ${path}`;
}

export type Judge = (finding: Finding, circumstances: Circumstances) => Treatment;

/** `fail-on: [F, E]` takes Pylint's errors, less the one that is a maybe. */
function blockingSelection({ failOn }: Policy): Selection {
  return selectionOf(
    failOn,
    (message) => isOwnMessage(message) || message.symbol === "possibly-used-before-assignment",
  );
}

/** A rule may grade one finding above its message, but none that is usually style turns out certain. */
export function symbolsThatCanBlock(policy: Policy): Set<string> {
  const failOn = blockingSelection(policy);
  const canBlock = (symbol: string) =>
    usualGrade(symbol) !== "style" || GRADES.some((grade) => grade !== "certain" && failOn.matches({ symbol, grade }));
  return new Set(MESSAGES.map(({ symbol }) => symbol).filter(canBlock));
}

export function judgeBy(policy: Policy): Judge {
  const failOn = blockingSelection(policy);
  const commentOn = selectionOf(policy.commentOn, ({ symbol }) => symbol === "fixme");
  const annotateOn = selectionOf(policy.annotateOn);
  return (finding, circumstances) => {
    const { introduced } = circumstances;
    const blocks = introduced && (failOn.matches(finding) || (failOn.hasDefault && finding.grade === "certain"));
    const isMoot = circumstances.isGenerated && !circumstances.hasPylintSettings && finding.grade !== "certain";
    const deservesComment =
      introduced &&
      (commentOn.matches(finding) || (commentOn.hasDefault && !isMoot && isCommentedByDefault(finding, circumstances)));
    const isAnnotated =
      annotateOn.matches(finding) ||
      (annotateOn.hasDefault &&
        (blocks || deservesComment || (!isMoot && isAnnotatedByDefault(finding, circumstances))));
    return { blocks, deservesComment, isAnnotated };
  };
}

function isCommentedByDefault(finding: Finding, circumstances: Circumstances): boolean {
  const { hasPylintSettings, hasSuggestion, isDeferredCycle } = circumstances;
  const { id, symbol, grade } = finding;
  if (symbol === "cyclic-import") return hasPylintSettings || !isDeferredCycle;
  const message = messageNamed(symbol);
  // A `fixme` is the author's own note.
  if (hasPylintSettings && message && !isOwnMessage(message)) {
    return hasSuggestion || (/^[FEW]/.test(id) && symbol !== "fixme");
  }
  return isBug(finding) || (grade === "advice" && hasSuggestion);
}

const ANNOTATED_STYLE = ["cyclic-import", "duplicate-code"];

function isAnnotatedByDefault(finding: Finding, circumstances: Circumstances): boolean {
  const { hasPylintSettings, isAskedFor, introduced, isRepeat } = circumstances;
  if (hasPylintSettings || isAskedFor || isBug(finding)) return true;
  // Whoever writes `log.info(f"...")` ten times needs to hear of it once, and not at all for a line that only moved.
  return introduced && (ANNOTATED_STYLE.includes(finding.symbol) || (finding.grade === "advice" && !isRepeat));
}
