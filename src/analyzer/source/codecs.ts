// Python's codec names, mapped to the decoders that we have.
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

export interface Codec {
  readonly name: string;
  /** Only such a codec can be named in a coding line. */
  readonly extendsAscii: boolean;
  /** Its table equals Python's, so a replacement character in the result proves that Python would fail. */
  readonly isExact: boolean;
  decode(bytes: Buffer): string;
}

/** Names that iconv-lite does not know, or knows under another spelling. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf-8(-.*)?|utf8(-ucs[24])?|u8|utf|cp65001)$/, "utf-8"],
  [/^((latin-1|iso-8859-1|iso-latin-1)(-.*)?|latin1?|l1|iso8859(-1)?|8859|cp819|ibm819|charmap)$/, "latin-1"],
  [/^(ascii|us|us-ascii|646|iso646-us|ansi-x3[.-]4-19(68|86)|cp367|ibm367|csascii|iso-ir-6)$/, "ascii"],
  [/^(utf-?16|u16)$/, "utf-16"],
  [/^(utf-?32|u32)$/, "utf-32"],
  [/^utf-(16|32)-?([lb]e)$/, "utf-$1$2"],
  [/^(s-?jis|shift-?jis)(-?2004|x0213)?$/, "shift_jis"],
  [/^(u-?jis|euc-?jis-?2004|euc-?jisx0213)$/, "euc-jp"],
  [/^(uhc|ks-?x-?1001|ks-?c-?5601)$/, "cp949"],
  [/^(euc-?gb2312-cn|gb2312-(19)?80)$/, "gb2312"],
  [/^gb18030-2000$/, "gb18030"],
  [/^big5-tw$/, "big5"],
  [/^hkscs$/, "big5-hkscs"],
  [/^mac-?(latin2|centraleurope)$/, "maccenteuro"],
  [/^u7$/, "utf-7"],
];

/** Python has these and we do not. Their ASCII part is all that the syntax depends on. */
const APPROXIMATED =
  /^(iso-?2022-?(jp|kr).*|hz.*|johab|cp1361|cp1006|cp720|mac-?(arabic|farsi)|palmos|(raw-)?unicode-escape|mbcs|dbcs|ansi|oem|idna)$/;
/** iconv-lite has these and Python does not. */
const NOT_IN_PYTHON = /^(base64|hex|binary|ucs-?[24].*|cesu-?8|win-?\d+|unicode.*|mac|\d{5})$/;

export function isWideEncoding(name: string): boolean {
  return /^utf-(16|32)/.test(name);
}

export function findCodec(declared: string): Codec | undefined {
  const spelled = declared.toLowerCase().replaceAll("_", "-");
  const alias = ALIASES.find(([pattern]) => pattern.test(spelled));
  const name = alias ? spelled.replace(...alias) : spelled;

  if (name === "utf-8") return { name, extendsAscii: true, isExact: true, decode: (bytes) => bytes.toString() };
  if (name === "latin-1" || APPROXIMATED.test(name)) {
    return { name, extendsAscii: true, isExact: false, decode: (bytes) => bytes.toString("latin1") };
  }
  // Loaded on demand: nearly every file is UTF-8.
  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  if (NOT_IN_PYTHON.test(name) || !iconv.encodingExists(name)) return undefined;
  return {
    name,
    extendsAscii: !isWideEncoding(name),
    isExact: !/2004|0213|gb18030|hkscs/.test(spelled),
    decode: (bytes) => iconv.decode(bytes, name),
  };
}
