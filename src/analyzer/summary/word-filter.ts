// Rules out nearly every file that does not hold a word, at a few bytes for each line.
import type { SummaryPart } from "./part.js";

export function isWordByte(byte = 0): boolean {
  return (
    (byte >= 97 && byte <= 122) || (byte >= 65 && byte <= 90) || byte === 95 || (byte >= 48 && byte <= 57) || byte > 127
  );
}

const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(isWordByte(byte)));
const HASH_PRIME = 0x01000193;

export const WORD_FILTER: SummaryPart<Uint8Array> = {
  id: "word-filters",
  table: "word-filters",
  of: ({ code }) => filterOf(code),
  encode: (filter) => filter,
  decode: (bytes) => bytes,
};

export function hashOfWord(word: Uint8Array): number {
  return word.reduce((hash, byte) => Math.imul(hash ^ byte, HASH_PRIME), 0);
}

function bitsOf(hash: number): number {
  return (1 << (hash & 7)) | (1 << (hash >>> 29));
}

/** A Bloom filter with two bits for each word, both in one byte. */
function filterOf(bytes: Uint8Array): Uint8Array {
  const filter = new Uint8Array(2 ** Math.ceil(Math.log2(64 + (bytes.length >> 4))));
  const mask = filter.length - 1;
  let hash = 0;
  for (let at = bytes[0] === 0xef ? 3 : 0; at <= bytes.length; at++) {
    const byte = at < bytes.length ? (bytes[at] ?? 0) : 0;
    // Written out, since this loop sees every byte of the repository.
    if (WORD_BYTES[byte] === 1) hash = Math.imul(hash ^ byte, HASH_PRIME);
    else if (hash !== 0) {
      const slot = (hash >>> 3) & mask;
      filter[slot] = (filter[slot] ?? 0) | (1 << (hash & 7)) | (1 << (hash >>> 29));
      hash = 0;
    }
  }
  return filter;
}

export function mayHoldAny(filter: Uint8Array | undefined, hashes: readonly number[]): boolean {
  for (let index = 0; filter && index < hashes.length; index++) {
    const hash = hashes[index] ?? 0;
    const bits = bitsOf(hash);
    if (hash === 0 || ((filter[(hash >>> 3) & (filter.length - 1)] ?? 0) & bits) === bits) return true;
  }
  return false;
}
