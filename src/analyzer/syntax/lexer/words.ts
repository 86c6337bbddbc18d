// Where names and numbers end.
import { Refusal } from "../refusal.js";

const IDENTIFIER = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const NUMBER = new RegExp(
  `0x(?:_?[\\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[-+]?${DIGITS})?j?`,
  "iy",
);
/** `1if x else 2` is deprecated, but valid. */
const KEYWORD_AFTER_NUMBER = /(?:and|else|for|if|in|is|not|or)\b/y;

export function isDigit(char: number): boolean {
  return char >= 48 && char <= 57;
}

export function isAsciiLetter(char: number): boolean {
  return (char >= 97 && char <= 122) || (char >= 65 && char <= 90) || char === 95;
}

const NAME_CHARACTERS = Uint8Array.from({ length: 128 }, (_, char) => Number(isAsciiLetter(char) || isDigit(char)));

export function endOfAsciiName(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char > 127 || NAME_CHARACTERS[char] === 0) break;
  }
  return at;
}

export function endOfUnicodeName(text: string, start: number): number {
  IDENTIFIER.lastIndex = start;
  if (!IDENTIFIER.test(text)) throw invalidCharacter(text, start);
  return IDENTIFIER.lastIndex;
}

export function invalidCharacter(text: string, at: number): Refusal {
  const point = text.codePointAt(at) ?? 0;
  const char = String.fromCodePoint(point);
  const shown = /[\p{C}\p{Z}]/u.test(char) ? "The invisible character" : `The character \`${char}\``;
  const number = point.toString(16).toUpperCase().padStart(4, "0");
  return new Refusal(`${shown} (U+${number}) can only stand in a string or a comment`, at, true);
}

export function endOfNumber(text: string, start: number): number {
  NUMBER.lastIndex = start;
  NUMBER.test(text);
  const end = NUMBER.lastIndex;
  const next = end < text.length ? text.charCodeAt(end) : 0;
  if (isAsciiLetter(next) || isDigit(next)) {
    KEYWORD_AFTER_NUMBER.lastIndex = end;
    if (!KEYWORD_AFTER_NUMBER.test(text)) {
      throw new Refusal(`\`${text.slice(start, end + 1).slice(-40)}\` is not a valid number`, start, true);
    }
  }
  if (end - start > 1 && text[start] === "0" && /^[0_]+[1-9][\d_]*$/.test(text.slice(start, end))) {
    throw new Refusal("An integer cannot start with a zero: write `0o` for an octal number", start, true);
  }
  return end;
}
