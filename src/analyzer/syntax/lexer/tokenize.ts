import type { SourceText } from "../../source/source-text.js";
import { Refusal } from "../refusal.js";
import { endOfPlainString, InterpolationScanner, type ScannedField } from "./strings.js";
import { TokenList } from "./token-list.js";
import { codeOf, KEYWORD_CODES, OPERATOR_CODES } from "./vocabulary.js";
import { endOfAsciiName, endOfNumber, endOfUnicodeName, invalidCharacter, isAsciiLetter, isDigit } from "./words.js";

export interface Tokenized {
  /** Up to the refusal, if there is one. */
  readonly tokens: TokenList;
  readonly refusal: Refusal | undefined;
  /** Set when the refusal is that the file ends inside a bracket. */
  readonly isUnclosed: boolean;
}

// CPython's limits.
const MAX_BRACKETS = 200;
const MAX_INDENTS = 100;

const NAME = codeOf("<name>");
const NUMBER = codeOf("<number>");
const STRING = codeOf("<string>");
const NEWLINE = codeOf("<newline>");
const INDENT = codeOf("<indent>");
const DEDENT = codeOf("<dedent>");
/** Brackets have consecutive codes, each opener before its closer. */
const OPEN_PAREN = codeOf("(");
const CLOSE_BRACE = codeOf("}");

const TAB = 9;
const LF = 10;
const FORM_FEED = 12;
const CR = 13;
const SPACE = 32;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const QUOTE = 39;
const DOT = 46;
const BACKSLASH = 92;

const STRING_PREFIX = /^(?:[rubft]|[bft]r|r[bft])$/i;
const ZERO = 48;
const NINE = 57;
const STARTS_A_NAME = Uint8Array.from({ length: 128 }, (_, char) => Number(isAsciiLetter(char)));
const FIELD_END = /[}:]|[!=](?!=)/y;
const COMMENT = /[^\r\n]*/y;

export function tokenize(source: SourceText): Tokenized {
  const tokenizer = new Tokenizer(source);
  let refusal: Refusal | undefined;
  try {
    tokenizer.scanFile();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    refusal = thrown;
  }
  return { tokens: tokenizer.tokens, refusal, isUnclosed: tokenizer.isUnclosed };
}

class Tokenizer {
  readonly tokens: TokenList;
  isUnclosed = false;
  private readonly text: string;
  private at = 0;
  /** Each open block's indentation, with tab stops every 8 columns and at every column. The two must agree. */
  private readonly indents = [{ wide: 0, narrow: 0 }];
  private readonly openers: number[] = [];
  /** The tokens inside replacement fields: a list for each depth of nesting, so that a field's stay together. */
  private readonly fieldTokens: TokenList[] = [];
  private fieldDepth = 0;

  constructor(private readonly source: SourceText) {
    this.text = source.text;
    this.tokens = new TokenList(this.text, [], (this.text.length >> 3) + 16);
  }

  scanFile(): void {
    const { tokens, text } = this;
    while (this.at < text.length) {
      if (!this.scanIndentation()) continue;
      this.scanTokens(tokens, false);
      const end = this.at;
      this.skipLineBreak();
      tokens.add(NEWLINE, end, this.at);
    }
    for (let open = this.indents.length; open > 1; open--) tokens.add(DEDENT, text.length, text.length);
  }

  /** Zero past the end, which keeps the optimised code free of NaN. */
  private charAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  /** Skips a line without code, and then answers false. */
  private scanIndentation(): boolean {
    const { text, at: start } = this;
    let afterSpaces = start;
    while (afterSpaces < text.length && text.charCodeAt(afterSpaces) === SPACE) afterSpaces++;
    this.at = afterSpaces;
    let wide = afterSpaces - start;
    let narrow = wide;
    let beforeBackslash = 0;
    let char = this.charAt(this.at);
    for (; ; char = this.charAt(this.at)) {
      if (char === SPACE || char === TAB) {
        wide += char === TAB ? 8 - (wide % 8) : 1;
        narrow++;
        this.at++;
      } else if (char === FORM_FEED) {
        wide = narrow = 0;
        this.at++;
      } else if (char === BACKSLASH) {
        beforeBackslash ||= wide;
        this.skipContinuation();
      } else break;
    }
    if (char === HASH || char === LF || char === CR || char === 0) {
      if (char === HASH) this.scanComment();
      this.skipLineBreak();
      return false;
    }
    this.indentTo(beforeBackslash || wide, beforeBackslash || narrow);
    return true;
  }

  private indentTo(wide: number, narrow: number): void {
    const { indents, tokens, at } = this;
    let current = indents[indents.length - 1];
    if (current && wide > current.wide) {
      if (indents.length >= MAX_INDENTS) throw new Refusal(`Python allows fewer than ${MAX_INDENTS} nested blocks`, at);
      if (narrow <= current.narrow) throw this.mixedTabs();
      indents.push({ wide, narrow });
      tokens.add(INDENT, at, at);
      return;
    }
    let closed = 0;
    for (; current && wide < current.wide; current = indents[indents.length - 1]) {
      indents.pop();
      closed++;
    }
    if (current?.wide !== wide) throw new Refusal("This line's indentation matches no enclosing block", at);
    if (current.narrow !== narrow) throw this.mixedTabs();
    for (; closed > 0; closed--) tokens.add(DEDENT, at, at);
  }

  private mixedTabs(): Refusal {
    return new Refusal("The indentation mixes tabs and spaces in a way that is ambiguous", this.at);
  }

  /** Up to the end of a logical line, or of a replacement field's expression. */
  private scanTokens(tokens: TokenList, isField: boolean): void {
    const { text, openers } = this;
    const outerDepth = openers.length;
    while (this.at < text.length) {
      const start = this.at;
      const char = text.charCodeAt(start);
      if (char === SPACE || char === TAB || char === FORM_FEED) this.at++;
      else if (char > 127 || STARTS_A_NAME[char] === 1) this.scanName(tokens, start);
      else if (char === LF || char === CR) {
        if (openers.length === 0) return;
        this.at++;
      } else if (char === QUOTE || char === DOUBLE_QUOTE) this.scanString(tokens, start, start);
      else if ((char <= NINE && char >= ZERO) || (char === DOT && isDigit(this.charAt(start + 1)))) {
        this.at = endOfNumber(text, start);
        tokens.add(NUMBER, start, this.at);
      } else if (char === HASH) this.scanComment();
      else if (char === BACKSLASH) this.skipContinuation();
      else if (isField && openers.length === outerDepth && this.isAtFieldEnd()) return;
      else this.scanOperator(tokens, start, char);
    }
    const opener = openers.at(-1);
    if (opener === undefined) return;
    this.isUnclosed = !isField;
    throw new Refusal(`This \`${text[tokens.start(opener)]}\` is never closed`, tokens.start(opener));
  }

  private isAtFieldEnd(): boolean {
    FIELD_END.lastIndex = this.at;
    return FIELD_END.test(this.text);
  }

  private scanName(tokens: TokenList, start: number): void {
    let end = endOfAsciiName(this.text, start);
    let next = this.charAt(end);
    if (next > 127) {
      end = endOfUnicodeName(this.text, start);
      next = this.charAt(end);
      tokens.hasWideNames = true;
    }
    const short = end - start <= "continue".length ? this.text.slice(start, end) : "";
    if ((next === QUOTE || next === DOUBLE_QUOTE) && STRING_PREFIX.test(short)) this.scanString(tokens, start, end);
    else {
      tokens.add(KEYWORD_CODES.get(short) ?? NAME, start, end);
      this.at = end;
    }
  }

  private scanString(tokens: TokenList, start: number, opening: number): void {
    const prefix = opening > start ? this.text.slice(start, opening).toLowerCase() : "";
    if (prefix.includes("f") || prefix.includes("t")) {
      const isRaw = prefix.includes("r");
      const scanner = new InterpolationScanner(this.text, start, opening, isRaw, (brace) => this.scanField(brace));
      tokens.parts.set(tokens.count, scanner.scan());
      this.at = scanner.at;
    } else this.at = endOfPlainString(this.text, start, opening);
    tokens.add(STRING, start, this.at);
  }

  private scanField(brace: number): ScannedField {
    const tokens = this.fieldTokens[this.fieldDepth] ?? new TokenList(this.text, this.tokens.comments, 16);
    this.fieldTokens[this.fieldDepth++] = tokens;
    const first = tokens.add(OPEN_PAREN, brace, brace + 1);
    this.open(tokens, first);
    this.at = brace + 1;
    this.scanTokens(tokens, true);
    const last = tokens.add(OPEN_PAREN + 1, this.at, this.at + 1);
    tokens.pair(first, last);
    this.openers.pop();
    this.fieldDepth--;
    return { tokens, first, last };
  }

  private scanOperator(tokens: TokenList, start: number, char: number): void {
    let code = OPERATOR_CODES.get(char);
    if (code === undefined) throw invalidCharacter(this.text, start);
    this.at = start + 1;
    if (code >= OPEN_PAREN && code <= CLOSE_BRACE) {
      const index = tokens.add(code, start, this.at);
      if ((code - OPEN_PAREN) % 2 === 0) this.open(tokens, index);
      else this.close(tokens, index);
      return;
    }
    for (let length = 2, key = char; length <= 3; length++) {
      const next = this.charAt(start + length - 1);
      if (next <= SPACE || next > 124 || isAsciiLetter(next)) break;
      key = (key << 8) | next;
      const longer = OPERATOR_CODES.get(key);
      if (longer === undefined) continue;
      code = longer;
      this.at = start + length;
    }
    tokens.add(code, start, this.at);
  }

  private open(tokens: TokenList, index: number): void {
    if (this.openers.push(index) > MAX_BRACKETS) {
      throw new Refusal(`Python allows at most ${MAX_BRACKETS} nested brackets`, tokens.start(index), true);
    }
  }

  private close(tokens: TokenList, index: number): void {
    const opener = this.openers.pop();
    const start = tokens.start(index);
    if (opener === undefined) throw new Refusal(`This \`${this.text[start]}\` closes nothing`, start, true);
    const opening = tokens.start(opener);
    if (tokens.code(opener) + 1 !== tokens.code(index) || (this.fieldDepth > 0 && this.isFieldBrace(opening, start))) {
      const opened = `\`${this.text[opening]}\` of line ${this.source.lineAt(opening)}`;
      throw new Refusal(`This \`${this.text[start]}\` does not match the ${opened}`, start, true);
    }
    tokens.pair(opener, index);
  }

  /** A field's brace is stored as a parenthesis, which a real one must not close. */
  private isFieldBrace(opening: number, closing: number): boolean {
    return this.text[opening] === "{" && this.text[closing] === ")";
  }

  private scanComment(): void {
    const start = this.at;
    COMMENT.lastIndex = start;
    COMMENT.test(this.text);
    const end = COMMENT.lastIndex;
    this.tokens.comments.push({ start, end, line: this.source.lineAt(start), text: this.text.slice(start, end) });
    this.at = end;
  }

  private skipContinuation(): void {
    const backslash = this.at++;
    const next = this.charAt(this.at);
    if (next !== LF && next !== CR && next !== 0) {
      throw new Refusal("A backslash outside a string must be the last character of its line", backslash);
    }
    this.skipLineBreak();
    if (this.at === this.text.length && this.openers.length === 0) {
      throw new Refusal("The file ends after a backslash that continues the line", backslash);
    }
  }

  private skipLineBreak(): void {
    if (this.charAt(this.at) === CR) this.at++;
    if (this.charAt(this.at) === LF) this.at++;
  }
}
