import { withoutBracketCommands } from "./log-commands.js";

const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu;
const PLAIN = /^[\t -~]*$/;

/** Text from a repository, with nothing left in it that could steer a terminal or a CI runner, start a line or hide text. */
export function printable(written: string): string {
  const text = withoutBracketCommands(written);
  if (PLAIN.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code.padStart(4, "0")}` : `\\x${code.padStart(2, "0")}`;
  });
}
