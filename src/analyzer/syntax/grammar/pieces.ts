// The alphabet of outlines. A piece is one byte, and stands for a few characters of the text that tree-sitter reads.
import { WORDS, type Word } from "../lexer/vocabulary.js";

const texts: string[] = [];

export function pieceOf(text: string): number {
  const known = texts.indexOf(text);
  return known >= 0 ? known : texts.push(text) - 1;
}

export function textOfPiece(code: number): string {
  return texts[code] ?? "";
}

export const PIECE = {
  atom: pieceOf("a"),
  literal: pieceOf("1"),
  comma: pieceOf(","),
  colon: pieceOf(":"),
  dot: pieceOf("."),
  star: pieceOf("*"),
  invalid: pieceOf("$"),
  /** Stands for the `**` of a dictionary, as a key, so that `{**a for a in b}` parses. */
  unpackingKey: pieceOf("a :"),
  if: pieceOf("if"),
  try: pieceOf("try"),
  type: pieceOf("type"),
  match: pieceOf("match"),
  case: pieceOf("match a:\n case"),
  except: pieceOf("try:\nexcept"),
  /** The made-up first item settles that a parenthesis after `with` starts an expression. */
  with: pieceOf("with a ,"),
  decorator: pieceOf("@"),
  decorated: pieceOf("\nclass a:"),
} as const;

/** Operators of one precedence read alike, so that more lines share an outline. */
const STAND_INS: readonly (readonly [string, readonly Word[]])[] = [
  ["-", ["+"]],
  ["/", ["*", "//", "%", "@"]],
  ["<<", [">>"]],
  ["<", [">", "<=", ">=", "==", "!="]],
  ["+=", ["-=", "*=", "**=", "/=", "//=", "%=", "@=", "&=", "|=", "^=", "<<=", ">>="]],
  // The grammar has these two precedences the wrong way round.
  ["^", ["&"]],
  ["&", ["^"]],
  // The grammar also takes `await` for a name.
  ["~", ["await"]],
  ["$", ["<>", "!", "?", "`", ":=", "<none>", "<newline>", "<indent>", "<dedent>"]],
];

/** By token code: the piece for a token that needs no context. */
export const PLAIN_PIECES = Uint8Array.from(WORDS, (word) =>
  pieceOf(STAND_INS.find(([, words]) => words.includes(word))?.[0] ?? word),
);
