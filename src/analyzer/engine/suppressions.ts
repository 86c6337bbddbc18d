// The messages about what pragmas silenced. They can be told only once the other rules have run.
import { messagesNamed } from "../config/messages/catalogue.js";
import { isPossible } from "../config/messages/selection.js";
import type { FileRun } from "./file-run.js";
import { ruleNamed } from "./rule-set.js";

export const SUPPRESSION_SYMBOLS: readonly string[] = ["suppressed-message", "useless-suppression"];

/** Their pragmas may be needed though nothing fires: the finding sits in another file, or depends on what is installed. */
const UNPROVABLE = /^(cyclic-import|duplicate-code|import-error|deprecated-.*|suppressed-message|useless-suppression)$/;

export function reportSuppressions(run: FileRun): void {
  const suppressions = [...run.suppressions];
  const suppressed = ruleNamed("suppressed-message");
  const useless = ruleNamed("useless-suppression");
  if (!suppressed || !useless) return;

  for (const { symbol, line, pragma } of suppressions) {
    run.add({ rule: suppressed, at: { line }, args: { symbol, pragmaLine: pragma.line } });
  }
  const used = new Set([...suppressions, ...run.consulted].map(({ symbol, pragma }) => `${pragma.line} ${symbol}`));
  for (const { action, line, names } of run.states.pragmas) {
    if (action !== "disable" && action !== "disable-next") continue;
    for (const { text } of names) {
      const messages = messagesNamed(text).filter((message) => isPossible(message, run.options));
      // A name that stands for several messages is of use when any of them is.
      const mayBeOfUse = messages.some(
        ({ symbol }) =>
          used.has(`${line} ${symbol}`) || UNPROVABLE.test(symbol) || run.failures.has(symbol) || !ruleNamed(symbol),
      );
      if (messages.length === 0 || mayBeOfUse) continue;
      run.add({ rule: useless, at: { line: action === "disable-next" ? line + 1 : line }, args: { name: text } });
    }
  }
}
