import { isUtf8 } from "node:buffer";
import { findCodec } from "./codecs.js";

export interface DecodedText {
  /** Python's name for the codec. */
  readonly encoding: string;
  /** As much as could be decoded, without the byte-order mark. */
  readonly text: string;
  /** Why Python would refuse the bytes, and where in `text`. */
  readonly fault?: { readonly message: string; readonly offset: number };
}

// By a byte-order mark, or by the null bytes around two ASCII characters. UTF-32 comes first, since its little-endian
// mark begins with that of UTF-16.
const WIDE_STARTS = [
  ["utf-32le", /^(?:\xff\xfe\0\0|(?:[^\0]\0\0\0){2})/],
  ["utf-32be", /^(?:\0\0\xfe\xff|(?:\0\0\0[^\0]){2})/],
  ["utf-16le", /^(?:\xff\xfe|(?:[^\0]\0){2})/],
  ["utf-16be", /^(?:\xfe\xff|(?:\0[^\0]){2})/],
] as const;
const UTF8_MARK = "\xef\xbb\xbf";
const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const HEAD_BYTES = 4096;

/** Decodes a source file by its byte-order mark or coding line (PEP 263). */
export function decodeSource(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = buffer.toString("latin1", 0, HEAD_BYTES);

  const wide = WIDE_STARTS.find(([, start]) => start.test(head));
  if (wide) {
    const [encoding] = wide;
    const text = findCodec(encoding)?.decode(buffer) ?? "";
    return refused(encoding, text, `Python cannot read ${encoding.toUpperCase()} source: save the file as UTF-8`, 0);
  }

  const skipped = head.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  const body = buffer.subarray(skipped);
  const coding = CODING_LINE.exec(head.slice(skipped));
  const declared = coding?.[1];
  if (!coding || declared === undefined) return decodeUtf8(body);

  const codec = findCodec(declared);
  if (!codec) return refused("utf-8", body.toString(), `The coding line names an unknown encoding, \`${declared}\``, 0);
  // Beside a mark, Python does not even take the spelling `utf8`.
  if (skipped && !/^utf[-_]8(?:[-_]|$)/i.test(declared)) {
    return refused("utf-8", body.toString(), `The file has a UTF-8 byte-order mark but declares \`${declared}\``, 0);
  }
  if (codec.name === "utf-8") return decodeUtf8(body);
  if (!codec.extendsAscii) {
    return refused(codec.name, body.toString(), `Python cannot read \`${declared}\` source: declare UTF-8`, 0);
  }
  const text = codec.decode(body);
  const invalid = codec.isExact ? text.indexOf("\ufffd") : -1;
  if (invalid < 0) return { encoding: codec.name, text };
  return refused(codec.name, text, `These bytes are not valid \`${declared}\`, which the file declares`, invalid);
}

function decodeUtf8(body: Buffer): DecodedText {
  const text = body.toString();
  if (isUtf8(body)) return { encoding: "utf-8", text };

  const repaired = Buffer.from(text);
  const firstChanged = body.findIndex((byte, index) => byte !== repaired[index]);
  const offset = body.toString("utf8", 0, firstChanged < 0 ? body.length - 1 : firstChanged).length;
  return refused("utf-8", text, "These bytes are not UTF-8: save the file as UTF-8, or declare its encoding", offset);
}

function refused(encoding: string, text: string, message: string, offset: number): DecodedText {
  return { encoding, text, fault: { message, offset } };
}
