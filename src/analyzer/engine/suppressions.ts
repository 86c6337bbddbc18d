// The messages about what pragmas silenced. They can be told only once the other rules have run.

import { isOwnMessage, messagesNamed } from "../config/messages/catalogue.js";
import { isPossible } from "../config/messages/selection.js";
import type { Pragma } from "../config/pragmas/parse-pragmas.js";
import type { Node } from "../syntax/ast.js";
import { hasBlindSpot } from "./blind-spots.js";
import type { FileRun, Suppression } from "./file-run.js";
import { ruleNamed } from "./rule-set.js";

export const SUPPRESSION_SYMBOLS: readonly string[] = ["suppressed-message", "useless-suppression"];

/**
 * Their pragmas may be needed though nothing fires: the finding sits in another file, depends on what is installed, or
 * is one that Pylint is known to raise wrongly.
 */
const UNPROVABLE =
  /^(cyclic-import|duplicate-code|import-error|declare-non-slot|deprecated-.*|overlapping-except|superfluous-parens|suppressed-message|useless-suppression)$/;

export function reportSuppressions(run: FileRun): void {
  const suppressions = [...run.suppressions];
  const suppressed = ruleNamed("suppressed-message");
  const useless = ruleNamed("useless-suppression");
  if (!suppressed || !useless) return;

  for (const { symbol, line, pragma } of suppressions) {
    run.add({ rule: suppressed, at: { line }, args: { symbol, pragmaLine: pragma.line } });
  }
  const used = usesOf(run, suppressions);
  const { enabled } = run.states.configuration;
  for (const pragma of run.states.pragmas) {
    const { action, line, names } = pragma;
    if (action !== "disable" && action !== "disable-next") continue;
    for (const { text } of names) {
      const messages = messagesNamed(text).filter(
        (message) => isPossible(message, run.options) && (!isOwnMessage(message) || enabled.has(message.symbol)),
      );
      // A name that stands for several messages is of use when any of them is.
      const mayBeOfUse = messages.some(
        ({ symbol }) =>
          used.has(`${line} ${symbol}`) || UNPROVABLE.test(symbol) || run.failures.has(symbol) || !ruleNamed(symbol),
      );
      if (messages.length === 0 || mayBeOfUse) continue;
      if (messages.some((it) => hasBlindSpot(run.model, it, nodesUnder(run, pragma, it.symbol)))) continue;
      run.add({ rule: useless, at: { line: action === "disable-next" ? line + 1 : line }, args: { name: text } });
    }
  }
}

/** The nodes that start on the pragma's lines. */
function nodesUnder({ module, states }: FileRun, pragma: Pragma, symbol: string): Node[] {
  return module.file.tree.nodes.filter(({ line }) => states.pragmaDeciding(symbol, line) === pragma);
}

/** Each costs two walks over the file. Past this many, a pragma that a rule asked about is taken to be of use. */
const MAX_RERUNS = 20;

/** As `LINE SYMBOL`. A pragma that hid nothing may still have spared other lines a finding, which a rerun shows. */
function usesOf(run: FileRun, suppressions: readonly Suppression[]): Set<string> {
  const keyOf = ({ symbol, pragma }: Omit<Suppression, "line">) => `${pragma.line} ${symbol}`;
  const used = new Set(suppressions.map(keyOf));
  const doubtful = new Map(run.consulted.filter((use) => !used.has(keyOf(use))).map((use) => [keyOf(use), use]));
  for (const [index, [key, { symbol, pragma }]] of [...doubtful].entries()) {
    const rule = ruleNamed(symbol);
    if (!rule || index >= MAX_RERUNS || run.countWithout(rule, pragma) > run.countWithout(rule, undefined))
      used.add(key);
  }
  return used;
}
