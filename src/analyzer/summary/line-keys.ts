// Narrows a repository to the files that may hold a copy of some lines, far more cheaply than comparing them.

import type { SourceFile } from "../project/file-cache.js";
import type { SummaryPart } from "./part.js";
import { bytesOf } from "./part.js";

const KEY_LENGTH = 40;
const [LF, CR, SPACE, HASH] = [10, 13, 32, 35];

export const LINE_KEYS: SummaryPart<Int32Array> = {
  id: "line-keys",
  table: "line-keys",
  of: lineKeys,
  encode: bytesOf,
  decode: ({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length / Int32Array.BYTES_PER_ELEMENT),
};

/**
 * For each line, a hash of how it starts, with its length in the low bits. Lines that compare as equal have equal
 * keys: comments, spaces and bytes beyond ASCII are left out.
 */
function lineKeys({ bytes }: Pick<SourceFile, "bytes">): Int32Array {
  const keys: number[] = [];
  for (let at = 0; at < bytes.length; at++) {
    let hash = 0;
    let length = 0;
    let byte = bytes[at] ?? LF;
    for (; byte !== LF && byte !== CR && byte !== HASH && length < KEY_LENGTH; byte = bytes[++at] ?? LF) {
      if (byte <= SPACE || byte > 127) continue;
      hash = Math.imul(hash ^ byte, 0x01000193);
      length++;
    }
    while (byte !== LF && byte !== CR) byte = bytes[++at] ?? LF;
    if (byte === CR && bytes[at + 1] === LF) at++;
    keys.push(((hash >> 8) << 6) | length);
  }
  return Int32Array.from(keys);
}

/** The key of the most telling of some lines: a copy of them all must hold it. */
export function anchorOf(keys: Int32Array, lineNumbers: Iterable<number>): number {
  let anchor = 0;
  for (const number of lineNumbers) {
    const key = keys[number - 1] ?? 0;
    if ((key & 63) > (anchor & 63)) anchor = key;
  }
  return anchor;
}

/** A test of whether a file's keys hold any of the anchors. */
export function holdsAnyOf(anchors: ReadonlySet<number>): (keys: Int32Array) => boolean {
  // A table lookup for each line of the repository is many times cheaper than asking the set.
  const table = new Uint8Array(2 ** 16);
  for (const anchor of anchors) table[slotOf(anchor)] = 1;
  return (keys) => {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] ?? 0;
      if (table[slotOf(key)] === 1 && anchors.has(key)) return true;
    }
    return false;
  };
}

function slotOf(key: number): number {
  return (key >>> 6) & 0xffff;
}
