// Where strings end, and what f-strings and t-strings are made of.
import type { Span } from "../../source/source-text.js";
import { Refusal } from "../refusal.js";
import type { FieldTokens } from "../tokens.js";
import type { TokenList } from "./token-list.js";

export interface ScannedField extends FieldTokens {
  readonly tokens: TokenList;
}

export interface Field extends Span, ScannedField {
  /** In `{x = }`, the end of the text that is echoed. */
  readonly echoEnd: number | undefined;
  readonly conversion: "s" | "r" | "a" | undefined;
  /** Its span starts at the colon. */
  readonly spec: (Span & { readonly parts: readonly StringPart[] }) | undefined;
}

export type StringPart = Span | Field;

const BACKSLASH = 92;
const SPACE_IN_FIELD = /(?:[ \t\f\r\n]|#[^\r\n]*|\\[\r\n])*/y;
const CHARACTER_NAME = /\\N\{[^}"'\r\n]*\}/y;

export function quoteAt(text: string, at: number): string {
  const mark = text.charAt(at);
  const triple = mark === '"' ? '"""' : "'''";
  return text.startsWith(triple, at) ? triple : mark;
}

export function endOfPlainString(text: string, start: number, opening: number): number {
  const quote = quoteAt(text, opening);
  if (quote.length === 3) {
    for (let at = text.indexOf(quote, opening + 3); at >= 0; at = text.indexOf(quote, at + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return at + 3;
    }
  } else {
    const mark = quote.charCodeAt(0);
    for (let at = opening + 1; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === mark) return at + 1;
      if (char === 10 || char === 13) break;
      if (char === BACKSLASH) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    }
  }
  throw new Refusal(`This string has no closing ${quote}`, start, true);
}

/** Reads one f-string or t-string, by the rules of Python 3.12, which allow all that earlier ones did. */
export class InterpolationScanner {
  /** Past the closing quote, once `scan` has run. */
  at: number;
  private readonly quote: string;

  constructor(
    private readonly text: string,
    private readonly start: number,
    opening: number,
    private readonly isRaw: boolean,
    private readonly scanExpression: (brace: number) => ScannedField,
  ) {
    this.quote = quoteAt(text, opening);
    this.at = opening + this.quote.length;
  }

  scan(): StringPart[] {
    const parts = this.scanParts(0);
    if (!this.text.startsWith(this.quote, this.at)) {
      throw new Refusal(`This string has no closing ${this.quote}`, this.start);
    }
    this.at += this.quote.length;
    return parts;
  }

  private scanParts(specDepth: number): StringPart[] {
    const parts: StringPart[] = [];
    for (;;) {
      const start = this.at;
      this.skipText(specDepth > 0);
      if (this.at > start) parts.push({ start, end: this.at });
      if (this.text[this.at] !== "{") return parts;
      parts.push(this.scanField(specDepth));
    }
  }

  private skipText(isSpec: boolean): void {
    const { text, quote } = this;
    while (this.at < text.length) {
      const char = text[this.at];
      if (char === "\\") this.skipEscape();
      else if (char === "{" || char === "}") {
        if (!isSpec && text[this.at + 1] === char) this.at += 2;
        else if (isSpec || char === "{") return;
        else throw new Refusal("A literal `}` in an f-string must be written `}}`", this.at);
      } else if (char === quote[0] && text.startsWith(quote, this.at)) return;
      else if (quote.length === 1 && (char === "\n" || char === "\r")) return;
      else this.at++;
    }
  }

  private skipEscape(): void {
    const { text, at } = this;
    CHARACTER_NAME.lastIndex = at;
    if (!this.isRaw && CHARACTER_NAME.test(text)) this.at = CHARACTER_NAME.lastIndex;
    else if (text[at + 1] === "{" || text[at + 1] === "}") this.at++;
    else this.at += text.startsWith("\r\n", at + 1) ? 3 : 2;
  }

  private scanField(specDepth: number): Field {
    const { text, at: start } = this;
    if (specDepth > 2) throw new Refusal("Format specifications are nested too deeply", start);
    const { tokens, first, last } = this.scanExpression(start);
    this.at = tokens.start(last);
    if (last === first + 1) throw new Refusal("A replacement field needs an expression", this.at);

    const echoEnd = text[this.at] === "=" ? this.skipSpace(this.at + 1) : undefined;
    const conversion = text[this.at] === "!" ? this.scanConversion() : undefined;
    let spec: Field["spec"];
    if (text[this.at] === ":") {
      const colon = this.at++;
      const parts = this.scanParts(specDepth + 1);
      spec = { start: colon, end: this.at, parts };
      this.skipSpace(this.at);
    }
    if (text[this.at] !== "}") throw new Refusal("This replacement field has no closing `}`", this.at);
    return { start, end: ++this.at, tokens, first, last, echoEnd, conversion, spec };
  }

  private scanConversion(): "s" | "r" | "a" {
    const letter = this.text[this.at + 1];
    if (letter !== "s" && letter !== "r" && letter !== "a") {
      throw new Refusal("The conversion after `!` must be `s`, `r` or `a`", this.at + 1);
    }
    this.skipSpace(this.at + 2);
    return letter;
  }

  private skipSpace(from: number): number {
    SPACE_IN_FIELD.lastIndex = from;
    SPACE_IN_FIELD.test(this.text);
    this.at = SPACE_IN_FIELD.lastIndex;
    return this.at;
  }
}
