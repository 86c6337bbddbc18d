import { MESSAGES } from "../../analyzer/config/messages/catalogue.js";
import { whyNoRule } from "../../analyzer/config/messages/without-rule.js";
import { ruleNamed } from "../../analyzer/engine/rule-set.js";

const byId = () => MESSAGES.toSorted((a, b) => (a.id < b.id ? -1 : 1));

export function listMessages(): string {
  return byId()
    .map(({ id, symbol }) => `:${symbol} (${id}): ${ruleNamed(symbol)?.rationale ?? whyNoRule(symbol)}\n`)
    .join("");
}

export function listEnabledMessages(enabled: ReadonlySet<string>): string {
  const lines = (isOn: boolean) =>
    byId()
      .filter(({ symbol }) => enabled.has(symbol) === isOn)
      .map(({ id, symbol }) => `  ${symbol} (${id})\n`)
      .join("");
  return `Enabled messages:\n${lines(true)}\nDisabled messages:\n${lines(false)}`;
}
