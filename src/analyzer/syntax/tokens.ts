import type { Span } from "../source/source-text.js";

/** Keywords are names. An f-string or t-string is one `string` token. `newline` ends a logical line. */
export type TokenKind = "name" | "number" | "string" | "operator" | "newline" | "indent" | "dedent";

export interface Comment extends Span {
  readonly line: number;
  /** With its `#`. */
  readonly text: string;
}

/** The expression of a replacement field: tokens `first..last`, which begin and end with a made-up parenthesis. */
export interface FieldTokens {
  readonly tokens: Tokens;
  readonly first: number;
  readonly last: number;
}

/** A file's tokens, addressed by index. Comments and line breaks inside brackets are not among them. */
export interface Tokens {
  readonly count: number;
  readonly comments: readonly Comment[];
  /** Undefined outside the list. */
  kind(index: number): TokenKind | undefined;
  start(index: number): number;
  end(index: number): number;
  /** Empty outside the list. */
  text(index: number): string;
  /** The first token that is not empty and starts at or after `offset`; `count` when there is none. */
  indexAt(offset: number): number;
  /** The bracket that pairs with the one at `index`, or -1. */
  partner(index: number): number;
  /** The replacement fields of the f-string or t-string at `index`, those in format specifications included. */
  fields(index: number): readonly FieldTokens[];
}
