import type { Comment, TokenKind, Tokens } from "../tokens.js";
import type { Field, StringPart } from "./strings.js";
import { codeOf, FIRST_SPELLED_CODE, KINDS, WORDS, type Word } from "./vocabulary.js";

const NEWLINE = codeOf("<newline>");
const START = 0;
const END = 1;
const PARTNER = 2;
const SLOTS = 3;

function fieldsOf(parts: readonly StringPart[]): Field[] {
  return parts.flatMap((part) => ("tokens" in part ? [part, ...fieldsOf(part.spec?.parts ?? [])] : []));
}

export class TokenList implements Tokens {
  count = 0;
  /** Whether any name among the tokens may go beyond ASCII. */
  hasWideNames = false;
  /** What each f-string or t-string token is made of. */
  readonly parts = new Map<number, readonly StringPart[]>();
  private codes: Uint8Array;
  private places: Int32Array;

  constructor(
    readonly source: string,
    readonly comments: Comment[],
    capacity: number,
  ) {
    this.codes = new Uint8Array(capacity);
    this.places = new Int32Array(capacity * SLOTS);
  }

  add(code: number, start: number, end: number): number {
    const index = this.count++;
    if (index === this.codes.length) this.grow();
    this.codes[index] = code;
    this.places[index * SLOTS + START] = start;
    this.places[index * SLOTS + END] = end;
    this.places[index * SLOTS + PARTNER] = -1;
    return index;
  }

  pair(opener: number, closer: number): void {
    this.places[opener * SLOTS + PARTNER] = closer;
    this.places[closer * SLOTS + PARTNER] = opener;
  }

  code(index: number): number {
    return index >= 0 && index < this.count ? (this.codes[index] ?? 0) : 0;
  }

  word(index: number): Word {
    return index >= 0 && index < this.count ? (WORDS[this.codes[index] ?? 0] ?? "<none>") : "<none>";
  }

  kind(index: number): TokenKind | undefined {
    return KINDS[index >= 0 && index < this.count ? (this.codes[index] ?? 0) : 0];
  }

  start(index: number): number {
    return index < this.count ? (this.places[index * SLOTS + START] ?? 0) : this.source.length;
  }

  end(index: number): number {
    return index < this.count ? (this.places[index * SLOTS + END] ?? 0) : this.source.length;
  }

  text(index: number): string {
    if (index < 0 || index >= this.count) return "";
    const code = this.codes[index] ?? 0;
    if (code >= FIRST_SPELLED_CODE) return WORDS[code] ?? "";
    return this.source.slice(this.places[index * SLOTS + START], this.places[index * SLOTS + END]);
  }

  indexAt(offset: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.start(middle) < offset) low = middle + 1;
      else high = middle;
    }
    while (low < this.count && this.start(low) === this.end(low)) low++;
    return low;
  }

  /** The index of the next `<newline>`, or `count`. */
  endOfLine(from: number): number {
    const found = this.codes.indexOf(NEWLINE, from);
    return found < 0 || found > this.count ? this.count : found;
  }

  partner(index: number): number {
    return index < this.count ? (this.places[index * SLOTS + PARTNER] ?? -1) : -1;
  }

  fields(index: number): readonly Field[] {
    const parts = this.parts.get(index);
    return parts ? fieldsOf(parts) : [];
  }

  private grow(): void {
    const { codes, places } = this;
    this.codes = new Uint8Array(codes.length * 2 + 16);
    this.codes.set(codes);
    this.places = new Int32Array(this.codes.length * SLOTS);
    this.places.set(places);
  }
}
