// What the flags print that ask about hunklint, and not about code.
import { MESSAGES, type MessageInfo, messagesNamed } from "../../../analyzer/config/messages/catalogue.js";
import { whyNoRule } from "../../../analyzer/config/messages/without-rule.js";
import { itemsOf } from "../../../analyzer/config/option-types.js";
import { defaultOptions, OPTION_TYPES, type OptionName } from "../../../analyzer/config/options.js";
import { ruleNamed } from "../../../analyzer/engine/rule-set.js";
import { factsOf } from "../../explain/description.js";
import { UsageError } from "../../usage-error.js";
import { IDLE_OPTIONS } from "./idle-options.js";
import { flagValue, optionGroups, plainValue } from "./option-values.js";

export const asLines = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join("");

const byId = () => MESSAGES.toSorted((a, b) => (a.id < b.id ? -1 : 1));

function summaryOf({ id, symbol }: MessageInfo): string {
  return `:${symbol} (${id}): ${ruleNamed(symbol)?.rationale ?? whyNoRule(symbol)}`;
}

function describe(message: MessageInfo): string {
  return `${summaryOf(message)}\n  Checker: ${message.checker}. ${factsOf(message, ruleNamed(message.symbol))}`;
}

export function listMessages(): string {
  return asLines(byId().map(summaryOf));
}

export function listEnabledMessages(enabled: ReadonlySet<string>): string {
  const lines = (isOn: boolean) =>
    asLines(
      byId()
        .filter(({ symbol }) => enabled.has(symbol) === isOn)
        .map(({ id, symbol }) => `  ${symbol} (${id})`),
    );
  return `Enabled messages:\n${lines(true)}\nDisabled messages:\n${lines(false)}`;
}

export function describeMessages(names: readonly string[]): string {
  const messages = itemsOf(names).flatMap((name) => {
    const named = messagesNamed(name);
    if (named.length === 0) throw new UsageError(`no message is called \`${name}\`: --list-msgs lists them`);
    return named;
  });
  return asLines(messages.map(describe));
}

export function checkerNames(): string[] {
  return [...new Set(MESSAGES.map(({ checker }) => checker))].sort();
}

export const CONFIDENCE_LEVELS = [
  "HIGH: it follows from the text of the code",
  "CONTROL_FLOW: it follows from the order in which the code runs",
  "INFERENCE: it rests on what a value was inferred to be",
  "INFERENCE_FAILURE: it rests on inference that was incomplete",
  "UNDEFINED: no level is given",
];

function describeOption(name: OptionName): string {
  const flag = OPTION_TYPES[name].isSwitch ? `--${name}` : `--${name}=${flagValue(plainValue(name, defaultOptions))}`;
  const reason = IDLE_OPTIONS.get(name);
  return reason ? `  ${flag}  (changes nothing: ${reason})` : `  ${flag}`;
}

export function listOptions(): string {
  const group = ([owner, names]: [string, OptionName[]]) =>
    `Options of ${owner}, with their defaults:\n${asLines(names.map(describeOption))}`;
  return optionGroups().map(group).join("\n");
}

export function fullDocumentation(): string {
  const section = (name: string) =>
    `Messages of ${name}:\n${asLines(MESSAGES.filter(({ checker }) => checker === name).map(describe))}`;
  return [...checkerNames().map(section), listOptions()].join("\n");
}
