// Characters and sets of characters, written for a JavaScript expression with the `u` flag.

/** The members of `\d`, `\s` and `\w`, as they stand between brackets. */
export function shorthandMembers(letter: string, isAscii: boolean): string {
  if (letter === "d") return isAscii ? "0-9" : "\\p{Nd}";
  if (letter === "w") return isAscii ? "A-Za-z0-9_" : "\\p{L}\\p{N}_";
  return isAscii ? "\\t-\\r\\x1c-\\x20" : "\\p{White_Space}\\x1c-\\x1f";
}

export function escaped(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /\w/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

const LAST_CASED_CODE_POINT = 0x1e943;

/** The other-case forms of a range. The `i` flag would not do, since Python can limit it to one group. */
export function otherCases(low: number, high: number): string {
  let members = "";
  for (let codePoint = low; codePoint <= Math.min(high, LAST_CASED_CODE_POINT); codePoint++) {
    const character = String.fromCodePoint(codePoint);
    for (const variant of [character.toLowerCase(), character.toUpperCase()]) {
      const other = variant.codePointAt(0) ?? codePoint;
      if ((other < low || other > high) && String.fromCodePoint(other) === variant) members += escaped(other);
    }
  }
  return members;
}

/** `complements` are the members of each `\D`, `\S` or `\W` in the set, which brackets cannot nest. */
export function characterSet(members: string, complements: readonly string[], isNegated: boolean): string {
  if (complements.length === 0) return `[${isNegated ? "^" : ""}${members}]`;
  const union = [`[${members}]`, ...complements.map((complement) => `[^${complement}]`)].join("|");
  return `(?:(?${isNegated ? "!" : "="}${union})[^])`;
}
