// The values of numbers and strings.
import type { Literal } from "../ast.js";
import { quoteAt } from "../lexer/strings.js";
import { Refusal } from "../refusal.js";
import { characterNamed } from "./character-names.js";

export interface StringForm {
  readonly isRaw: boolean;
  readonly isBytes: boolean;
  readonly isTemplate: boolean;
  readonly prefixLength: number;
  readonly quoteLength: number;
}

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const TEXT_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[-\w ]+\}|[^{}])/g;
const BYTES_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|[^uUN])/g;
const ESCAPE_OR_BRACES = new RegExp(`${TEXT_ESCAPE.source}|\\{\\{|\\}\\}`, "g");

export function numberValue(written: string): Literal {
  const digits = written.includes("_") ? written.replaceAll("_", "") : written;
  if (/^(?:\d+$|0[xob])/i.test(digits)) return { type: "int", value: Number(digits) };
  return { type: /j$/i.test(digits) ? "complex" : "float", value: Number.parseFloat(digits) };
}

export function stringFormAt(text: string, start: number): StringForm {
  let opening = start;
  while (text[opening] !== '"' && text[opening] !== "'") opening++;
  const prefix = opening > start ? text.slice(start, opening).toLowerCase() : "";
  return {
    isRaw: prefix.includes("r"),
    isBytes: prefix.includes("b"),
    isTemplate: prefix.includes("t"),
    prefixLength: prefix.length,
    quoteLength: quoteAt(text, opening).length,
  };
}

/** The value of the text between quotes or fields. A bad escape is reported at `offset`. */
export function stringValue(written: string, form: StringForm, hasDoubledBraces: boolean, offset: number): string {
  const text = written.includes("\r") ? written.replace(/\r\n?/g, "\n") : written;
  if (form.isBytes && /[\u0080-\uffff]/.test(text)) {
    throw new Refusal("A bytes literal can only hold ASCII characters: use `\\x` escapes", offset);
  }
  if (form.isRaw || !text.includes("\\")) return hasDoubledBraces ? text.replace(/([{}])\1/g, "$1") : text;
  const pattern = form.isBytes ? BYTES_ESCAPE : hasDoubledBraces ? ESCAPE_OR_BRACES : TEXT_ESCAPE;
  return text.replace(pattern, (written) => escapeValue(written, form.isBytes, offset));
}

function escapeValue(written: string, isBytes: boolean, offset: number): string {
  const letter = written.charAt(1);
  if (letter === "{" || letter === "}") return written[0] === "\\" ? written : letter;
  if (letter >= "0" && letter <= "7") {
    return String.fromCharCode(Number.parseInt(written.slice(1), 8) & (isBytes ? 0xff : 0x1ff));
  }
  if (!"xuUN".includes(letter)) return SIMPLE_ESCAPES[letter] ?? written;
  const point = letter === "N" ? characterNamed(written.slice(3, -1)) : Number.parseInt(written.slice(2), 16);
  if (written.length === 2 || point > 0x10ffff) {
    throw new Refusal(
      `The string has a malformed \`\\${letter}\` escape: double the backslash or use a raw string`,
      offset,
    );
  }
  return String.fromCodePoint(point);
}
