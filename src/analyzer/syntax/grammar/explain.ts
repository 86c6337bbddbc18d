// Words for a line that the grammar cannot take. For the common slips, CPython points at the start of the faulty
// expression and not at the token where parsing stopped, which matters when brackets span several lines.
import type { TokenList } from "../lexer/token-list.js";
import { Refusal } from "../refusal.js";
import { endsOperand, isSoftKeyword } from "./outline.js";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const STARTS_OPERAND = wordSet("<name> <number> <string> None True False ... { ~ lambda await");
const STARTS_HEADER = wordSet("if elif else for while try except finally with def class async");
const ENDS_ITEM = wordSet("( [ { , : = := ; ->");

export function unexpected(tokens: TokenList, index: number): Refusal {
  const word = tokens.word(index);
  const start = tokens.start(index);
  if (word === "<newline>" || word === "<none>") return new Refusal("The line ends before its statement does", start);
  if (word === "<string>") return new Refusal("A string cannot stand here", start);
  if (word === "<>") return new Refusal("`<>` is Python 2: write `!=`", start);
  if (word === "`") return new Refusal("Backticks are Python 2: call `repr()`", start);
  return new Refusal(`\`${tokens.text(index).slice(0, 40)}\` cannot stand here`, start);
}

/** What comes before a token, within its bracket. */
interface Surroundings {
  /** The index of the innermost open bracket, or -1. */
  readonly bracket: number;
  /** The first token of the item: the part after the last comma, colon or `=`. */
  readonly itemStart: number;
  /** The item's `if`, `else` and `for` tokens, last first. */
  readonly keywords: readonly number[];
}

function surroundingsOf(tokens: TokenList, from: number, index: number): Surroundings {
  const keywords: number[] = [];
  let itemStart: number | undefined;
  for (let at = index - 1; at >= from; at--) {
    const word = tokens.word(at);
    if (ENDS_ITEM.has(word)) itemStart ??= at + 1;
    if (word === "(" || word === "[" || word === "{") return { bracket: at, itemStart: itemStart ?? index, keywords };
    if (itemStart === undefined && (word === "if" || word === "else" || word === "for")) keywords.push(at);
    if (tokens.partner(at) >= 0) at = tokens.partner(at);
  }
  return { bracket: -1, itemStart: itemStart ?? from, keywords };
}

/** `failed` is the first token of the line at `from` that no reading allows. */
export function explainFailure(tokens: TokenList, from: number, failed: number): Refusal {
  const before = tokens.word(failed - 1);
  const twoBefore = tokens.word(failed - 2);
  // The grammar takes `f(,)`, and so fails one token late.
  if (before === "," && (twoBefore === "(" || twoBefore === "{")) return unexpected(tokens, failed - 1);

  const surroundings = surroundingsOf(tokens, from, failed);
  const slip =
    surroundings.bracket >= 0 ? slipInBrackets(tokens, failed, surroundings) : slipInStatement(tokens, from, failed);
  return slip ? new Refusal(slip[0], tokens.start(slip[1])) : unexpected(tokens, failed);
}

type Slip = readonly [message: string, token: number] | undefined;

function slipInBrackets(tokens: TokenList, failed: number, { bracket, itemStart, keywords }: Surroundings): Slip {
  const word = tokens.word(failed);
  const before = tokens.word(failed - 1);
  if (before === "=" && (word === "," || word === ")")) return ["A value is missing after `=`", failed - 1];
  if (word === "=" && tokens.word(bracket) === "(" && itemStart < failed) {
    return ["Only a name can stand before `=` here: to compare, write `==`", itemStart];
  }
  if (keywords.some((index) => tokens.word(index) === "for")) return undefined;

  const isParameter = tokens.word(bracket - 2) === "def" && !/[:=]/.test(tokens.word(itemStart - 1));
  if (isParameter)
    return before === "<name>" && word === "<name>" ? ["A comma is missing before this parameter", failed] : undefined;

  const [last, beforeLast] = keywords;
  if (last !== undefined && tokens.word(last) === "if") {
    const hasTest = last > itemStart && last < failed - 1 && word !== ":";
    const start = beforeLast === undefined ? itemStart : beforeLast + 1;
    return hasTest ? ["This conditional expression has no `else`", start] : undefined;
  }
  const start = last === undefined ? itemStart : last + 1;
  const looksPrefixed = tokens.word(start) === "<name>" && tokens.word(start + 1) === "<string>";
  const isOperand = endsOperand(before) || (before === "not" && endsOperand(tokens.word(failed - 2)));
  if (!isOperand || !STARTS_OPERAND.has(word) || looksPrefixed) return undefined;
  return ["A comma or an operator is missing after this expression", start];
}

function slipInStatement(tokens: TokenList, from: number, failed: number): Slip {
  const word = tokens.word(failed);
  const command = ["print", "exec"].find((name) => isSoftKeyword(tokens, failed - 1, name));
  if (command && STARTS_OPERAND.has(word)) {
    return [`\`${command}\` is a function in Python 3: put its arguments in parentheses`, failed - 1];
  }
  const first = tokens.word(from);
  if (word === "<newline>" && STARTS_HEADER.has(first)) {
    const isComplete = failed === from + 1 || endsOperand(tokens.word(failed - 1));
    return isComplete ? [`This \`${first}\` line must end in a colon`, failed] : undefined;
  }
  if (word !== "=" || failed === from || !endsOperand(tokens.word(failed - 1))) return undefined;
  if (first === "if" || first === "elif" || first === "while") return ["`=` assigns: to compare, write `==`", failed];
  const { itemStart } = surroundingsOf(tokens, from, failed);
  const isTarget = endsOperand(tokens.word(itemStart));
  return isTarget ? ["Only a name, an attribute or an item can be assigned to", itemStart] : undefined;
}
