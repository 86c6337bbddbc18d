import { MESSAGES } from "../../analyzer/config/messages/catalogue.js";
import { ruleNamed } from "../../analyzer/engine/rule-set.js";

const NO_RULE = "Accepted in configuration and pragmas, but never reported: it is about running Pylint or Python.";

const byId = () => MESSAGES.toSorted((a, b) => (a.id < b.id ? -1 : 1));

export function listMessages(): string {
  return byId()
    .map(({ id, symbol }) => `:${symbol} (${id}): ${ruleNamed(symbol)?.rationale ?? NO_RULE}\n`)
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
