import {
  CATEGORY_NAMES,
  isOwnMessage,
  MESSAGES,
  type MessageInfo,
  messagesNamed,
  normalName,
} from "../../analyzer/config/messages/catalogue.js";
import { GRADES } from "../../analyzer/config/messages/grades.js";
import type { Finding } from "../../analyzer/finding.js";
import { DEFAULT_SELECTION } from "./policy.js";

/** The messages that a name in the policy stands for. It may also be a category's word, such as `errors`. */
export function policyMessagesNamed(name: string): readonly MessageInfo[] {
  const word = normalName(name).replace(/s$/, "");
  const letter = Object.entries(CATEGORY_NAMES).find(([, category]) => category === word)?.[0] ?? name.toUpperCase();
  if (Object.hasOwn(CATEGORY_NAMES, letter)) return MESSAGES.filter(({ id }) => id.startsWith(letter));
  return word === "all" ? MESSAGES : messagesNamed(name);
}

/** Whether `fail-on`, `comment-on` and `annotate-on` take the name. */
export function selectsFindings(name: string): boolean {
  return [DEFAULT_SELECTION, ...GRADES].includes(normalName(name)) || policyMessagesNamed(name).length > 0;
}

export interface Selection {
  /** Whether the list has `default` in it. */
  readonly hasDefault: boolean;
  readonly matches: (finding: Pick<Finding, "symbol" | "grade">) => boolean;
}

/** `isOnlyByName` marks the messages that a category, `all` or one of Pylint's checkers does not select. */
export function selectionOf(
  names: readonly string[],
  isOnlyByName: (message: MessageInfo) => boolean = () => false,
): Selection {
  const words = new Set(names.map(normalName));
  const messages = names
    .map(policyMessagesNamed)
    .flatMap((group) =>
      group.length === 1 || group.every(isOwnMessage) ? group : group.filter((message) => !isOnlyByName(message)),
    );
  const symbols = new Set(messages.map(({ symbol }) => symbol));
  return {
    hasDefault: words.has(DEFAULT_SELECTION),
    matches: ({ symbol, grade }) => symbols.has(symbol) || words.has(grade),
  };
}
