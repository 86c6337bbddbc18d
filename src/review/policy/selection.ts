import { CATEGORY_NAMES, messagesNamed, normalName } from "../../analyzer/config/messages/catalogue.js";

/** The symbols that a name in the policy stands for. It may also be a category's word, such as `errors`. */
export function symbolsNamed(name: string): string[] {
  const word = normalName(name).replace(/s$/, "");
  const letter = Object.entries(CATEGORY_NAMES).find(([, category]) => category === word)?.[0];
  return messagesNamed(letter ?? name).map(({ symbol }) => symbol);
}

/** The symbols that `names` select. `onlyByName` is not selected as one of a group. */
export function selectedSymbols(names: readonly string[], onlyByName: string): Set<string> {
  const groups = names.map(symbolsNamed);
  return new Set(groups.flatMap((group) => group.filter((symbol) => symbol !== onlyByName || group.length === 1)));
}
