// One file of a table: a checksum, the keys with the lengths of their values, and the values.
import { hash } from "node:crypto";

export type Entries = Map<string, Uint8Array>;

const CHECKSUM_BYTES = 20;
const HEADER_START = CHECKSUM_BYTES + 4;

const aligned = (offset: number) => Math.ceil(offset / 8) * 8;

export function encodeSegment(entries: Entries): Buffer {
  const values = [...entries.values()];
  const header = Buffer.from(JSON.stringify([[...entries.keys()], values.map(({ length }) => length)]));
  let offset = aligned(HEADER_START + header.length);
  const bytes = Buffer.alloc(values.reduce((sum, { length }) => sum + aligned(length), offset));
  bytes.writeUInt32BE(header.length, CHECKSUM_BYTES);
  bytes.set(header, HEADER_START);
  for (const value of values) {
    bytes.set(value, offset);
    offset += aligned(value.length);
  }
  bytes.set(checksumOf(bytes));
  return bytes;
}

/** Adds the segment's entries, as the newest. False, and nothing is added, if it is damaged or cut. */
export function readSegment(read: Uint8Array, entries: Entries): boolean {
  const bytes = read.byteOffset % 8 === 0 ? read : new Uint8Array(read);
  const { buffer, byteOffset, length } = bytes;
  const view = Buffer.from(buffer, byteOffset, length);
  if (length < HEADER_START || !checksumOf(bytes).equals(view.subarray(0, CHECKSUM_BYTES))) return false;
  const headerEnd = HEADER_START + view.readUInt32BE(CHECKSUM_BYTES);
  const [keys, lengths]: [string[], number[]] = JSON.parse(view.toString("utf8", HEADER_START, headerEnd));
  let offset = byteOffset + aligned(headerEnd);
  keys.forEach((key, index) => {
    const size = lengths[index] ?? 0;
    entries.delete(key);
    entries.set(key, new Uint8Array(buffer, offset, size));
    offset += aligned(size);
  });
  return true;
}

function checksumOf(segment: Uint8Array): Buffer {
  return hash("sha1", segment.subarray(CHECKSUM_BYTES), "buffer");
}
