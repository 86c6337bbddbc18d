// What Pylint sees between a pair of parentheses. It reads tokens and counts only round brackets, so a comma or an
// `or` inside `[...]` or an f-string also makes it leave the parentheses alone.
import type { SourceText } from "../../../source/source-text.js";
import type { Tokens } from "../../../syntax/tokens.js";

export interface Contents {
  /** Nothing inside speaks for the parentheses. */
  readonly isPlain: boolean;
  /** A run of closing parentheses suggests a tuple or a call that is doubled on purpose. */
  readonly looksDoubled: boolean;
  /** The `else` of a conditional expression directly inside. */
  readonly elseIndex?: number | undefined;
}

const KEEPS_PARENTHESES = new Set([",", "for", "yield", "else"]);
const LINE_BREAK = /#|(?<![\\\r])[\r\n]/;

/** The words of the tokens `first..last`, with f-strings opened up. Only those of `tokens` have an index. */
function* wordsOf(tokens: Tokens, first: number, last: number): Generator<[word: string, index?: number]> {
  for (let index = first; index <= last; index++) {
    yield [tokens.text(index), index];
    for (const field of tokens.kind(index) === "string" ? tokens.fields(index) : []) {
      for (const [word] of wordsOf(field.tokens, field.first + 1, field.last - 1)) yield [word];
      yield ["}"];
    }
  }
}

export function contentsOf(source: SourceText, tokens: Tokens, open: number): Contents {
  let depth = 1;
  let doubled = 0;
  let looksDoubled = false;
  let walrusDepth = 0;
  let previous = "(";
  let isBoolean = false;
  let wasDoubled = false;

  for (const [word, index] of wordsOf(tokens, open + 1, tokens.partner(open))) {
    const gap = index === undefined ? "" : source.text.slice(tokens.end(index - 1), tokens.start(index));
    if (LINE_BREAK.test(gap)) return { isPlain: false, looksDoubled };
    if (previous === ")" && word === ")" && wasDoubled) looksDoubled = true;

    if (word === "(") {
      depth++;
      if (previous === "(") doubled = 1;
    } else if (word === ")") {
      depth--;
      wasDoubled = doubled-- !== 0;
    } else if (word === ":=") walrusDepth = depth;
    else if (depth === 1 && (word === "and" || word === "or")) isBoolean = true;
    else if (depth === 1 && KEEPS_PARENTHESES.has(word)) {
      return { isPlain: false, looksDoubled, elseIndex: word === "else" ? index : undefined };
    }
    previous = word;
  }
  return { isPlain: !isBoolean && walrusDepth !== 1 && tokens.partner(open) > open + 1, looksDoubled };
}

/** Whether one of `words` stands between the parentheses and outside any other bracket. */
export function holdsDirectly(tokens: Tokens, open: number, words: ReadonlySet<string>): boolean {
  for (let index = open + 1; index < tokens.partner(open); index = Math.max(index, tokens.partner(index)) + 1) {
    if (words.has(tokens.text(index))) return true;
  }
  return false;
}
