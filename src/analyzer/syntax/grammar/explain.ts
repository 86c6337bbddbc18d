// Words for a line that the grammar cannot take.
import type { TokenList } from "../lexer/token-list.js";
import { Refusal } from "../refusal.js";

export function unexpected(tokens: TokenList, index: number): Refusal {
  const word = tokens.word(index);
  const start = tokens.start(index);
  if (word === "<newline>" || word === "<none>") return new Refusal("The line ends before its statement does", start);
  if (word === "<string>") return new Refusal("A string cannot stand here", start);
  return new Refusal(`\`${tokens.text(index).slice(0, 40)}\` cannot stand here`, start);
}

/** `failed` is the first token that no reading of the line allows. */
export function explainFailure(tokens: TokenList, _from: number, failed: number): Refusal {
  return unexpected(tokens, failed);
}
