import type { Confidence } from "../../finding.js";
import { compareVersions, type PythonVersion } from "../option-types.js";
import { EXTENSION_PACKAGE, EXTENSION_TABLE } from "./extension-table.js";
import { OWN_CHECKER, OWN_MESSAGES } from "./own-messages.js";
import { MESSAGE_TABLE, type MessageTraits, type Row } from "./table.js";

export interface MessageInfo extends MessageTraits {
  readonly id: string;
  readonly symbol: string;
  /** As Pylint spells it. */
  readonly checker: string;
  readonly confidence: Confidence;
  /** The module that must be loaded for it, such as `pylint.extensions.mccabe`. */
  readonly extension: string | undefined;
}

export const CATEGORY_NAMES = {
  F: "fatal",
  E: "error",
  W: "warning",
  R: "refactor",
  C: "convention",
  I: "info",
} as const;

export type Category = keyof typeof CATEGORY_NAMES;

function isCategory(letter: string): letter is Category {
  return Object.hasOwn(CATEGORY_NAMES, letter);
}

export function categoryOf(id: string): Category {
  const letter = id.charAt(0);
  return isCategory(letter) ? letter : "I";
}

function messagesOf(checker: string, rows: readonly Row[], extension?: string): MessageInfo[] {
  return rows.map(([id, symbol, confidence, traits]) => ({ id, symbol, checker, confidence, extension, ...traits }));
}

export const MESSAGES: readonly MessageInfo[] = [
  ...Object.entries(MESSAGE_TABLE).flatMap(([checker, rows]) => messagesOf(checker, rows)),
  ...Object.entries(EXTENSION_TABLE).flatMap(([name, { checker, rows }]) =>
    messagesOf(checker, rows, EXTENSION_PACKAGE + name),
  ),
  ...messagesOf(OWN_CHECKER, [...OWN_MESSAGES]),
];

export function isOwnMessage({ checker }: MessageInfo): boolean {
  return checker === OWN_CHECKER;
}

let index: Map<string, MessageInfo[]> | undefined;

/** Names compare without regard to letter case, or to `_` against `-`. */
export function normalName(name: string): string {
  return name.trim().toLowerCase().replaceAll("_", "-");
}

function buildIndex(): Map<string, MessageInfo[]> {
  const byName = new Map<string, MessageInfo[]>();
  for (const message of MESSAGES) {
    const { id, symbol, checker, formerly = [] } = message;
    // `enable=all` in a Pylint job must not bring messages that Pylint does not have.
    const groups = isOwnMessage(message) ? [] : [id.charAt(0), "all"];
    for (const name of new Set([id, symbol, checker, ...groups, ...formerly].map(normalName))) {
      const messages = byName.get(name);
      if (messages) messages.push(message);
      else byName.set(name, [message]);
    }
  }
  return byName;
}

/** The messages that an id, symbol, former name, checker, category letter or `all` stands for. */
export function messagesNamed(name: string): readonly MessageInfo[] {
  index ??= buildIndex();
  return index.get(name) ?? index.get(normalName(name)) ?? [];
}

/** The message with this present id or symbol. */
export function messageNamed(name: string): MessageInfo | undefined {
  const wanted = normalName(name);
  return messagesNamed(wanted).find(({ id, symbol }) => symbol === wanted || id.toLowerCase() === wanted);
}

export function appliesTo({ since, before }: MessageInfo, version: PythonVersion): boolean {
  return (!since || compareVersions(version, since) >= 0) && (!before || compareVersions(version, before) < 0);
}

/** The word that starts a pragma for these messages. Pylint would complain of ours in its own. */
export function pragmaToolFor(symbols: readonly string[]): string {
  return symbols.flatMap(messagesNamed).some(isOwnMessage) ? OWN_CHECKER : "pylint";
}
