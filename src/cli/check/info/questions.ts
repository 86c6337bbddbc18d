import type { Configuration } from "../../../analyzer/config/configuration.js";
import { EXTENSION_MODULES } from "../../../analyzer/config/messages/extension-table.js";
import { generateRcfile, generateToml } from "./generate-config.js";
import {
  asLines,
  CONFIDENCE_LEVELS,
  checkerNames,
  describeMessages,
  fullDocumentation,
  listEnabledMessages,
  listMessages,
} from "./listings.js";

/** A flag that prints something and lints nothing. */
export interface Question {
  readonly flag: string;
  readonly description: string;
  readonly answer: (configuration: Configuration, values: readonly string[]) => string;
}

export const QUESTIONS: readonly Question[] = [
  {
    flag: "--help-msg <messages...>",
    description: "say what these messages are for",
    answer: (_, names) => describeMessages(names),
  },
  { flag: "--list-msgs", description: "list every message", answer: listMessages },
  {
    flag: "--list-msgs-enabled",
    description: "list the messages that are on and off here",
    answer: ({ enabled }) => listEnabledMessages(enabled),
  },
  { flag: "--list-groups", description: "list the checkers", answer: () => asLines(checkerNames()) },
  { flag: "--list-extensions", description: "list the extensions", answer: () => asLines(EXTENSION_MODULES) },
  { flag: "--list-conf-levels", description: "list the confidence levels", answer: () => asLines(CONFIDENCE_LEVELS) },
  {
    flag: "--full-documentation",
    description: "describe every message, and list every option",
    answer: fullDocumentation,
  },
  { flag: "--generate-rcfile", description: "print the configuration in force as a pylintrc", answer: generateRcfile },
  { flag: "--generate-toml-config", description: "print it for pyproject.toml", answer: generateToml },
];
