// Each token is stored as one byte: the index of its word in this vocabulary.
import type { TokenKind } from "../tokens.js";

const CLASSES = ["<none>", "<name>", "<number>", "<string>", "<newline>", "<indent>", "<dedent>"] as const;

// biome-ignore format: a table
export const KEYWORDS = [
  "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
  "elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal",
  "not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
] as const;

// The last row means nothing in Python 3; like CPython, we leave it to the grammar to say so.
// biome-ignore format: a table
const OPERATORS = [
  "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "...", "=", ":=", "->",
  "+", "-", "*", "**", "/", "//", "%", "@", "&", "|", "^", "~", "<<", ">>", "<", ">", "<=", ">=", "==", "!=",
  "+=", "-=", "*=", "**=", "/=", "//=", "%=", "@=", "&=", "|=", "^=", "<<=", ">>=",
  "<>", "!", "$", "?", "`",
] as const;

export const WORDS = [...CLASSES, ...KEYWORDS, ...OPERATORS] as const;

/** A keyword or operator as it is spelled, or the class of any other token. */
export type Word = (typeof WORDS)[number];

export function codeOf(word: Word): number {
  return WORDS.indexOf(word);
}

export const KEYWORD_CODES: ReadonlyMap<string, number> = new Map(KEYWORDS.map((word) => [word, codeOf(word)]));

/** Keyed by an operator's character codes, eight bits each. */
export const OPERATOR_CODES: ReadonlyMap<number, number> = new Map(
  OPERATORS.map((word) => [[...word].reduce((key, char) => (key << 8) | char.charCodeAt(0), 0), codeOf(word)]),
);

export const FIRST_SPELLED_CODE = CLASSES.length;

export const KINDS: readonly (TokenKind | undefined)[] = [
  undefined,
  ...(["name", "number", "string", "newline", "indent", "dedent"] as const),
  ...KEYWORDS.map(() => "name" as const),
  ...OPERATORS.map(() => "operator" as const),
];
