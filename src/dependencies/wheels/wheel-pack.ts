// One file for each wheel: a table of its modules, then their text as the wheel compressed it. A review reads the
// table, and only the modules that it looks into.
import { closeSync, openSync, readSync } from "node:fs";
import { crc32, inflateRawSync } from "node:zlib";

export interface PackedFile {
  readonly data: Buffer;
  readonly isDeflated: boolean;
  /** The CRC-32 of the text. */
  readonly checksum: number;
}

export interface WheelContents {
  /** By path below `site-packages`. A compiled module has no text, nor has one that is too large to parse. */
  readonly files: ReadonlyMap<string, PackedFile | undefined>;
  readonly requires: readonly string[];
}

type Extent = readonly [start: number, length: number, isDeflated: 0 | 1, checksum: number];

interface Contents {
  readonly paths: readonly string[];
  readonly extents: readonly (Extent | null)[];
  readonly requires: readonly string[];
}

/** The length of the table, and its CRC-32. */
const PREFIX_BYTES = 8;

export function packWheel({ files, requires }: WheelContents): Buffer {
  const paths = [...files.keys()].sort();
  const chunks: Buffer[] = [];
  let end = 0;
  const extents = paths.map((path): Extent | null => {
    const file = files.get(path);
    if (!file) return null;
    chunks.push(file.data);
    end += file.data.length;
    return [end - file.data.length, file.data.length, file.isDeflated ? 1 : 0, file.checksum];
  });
  const table = Buffer.from(JSON.stringify({ paths, extents, requires } satisfies Contents));
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.writeUInt32BE(table.length, 0);
  prefix.writeUInt32BE(crc32(table), 4);
  return Buffer.concat([prefix, table, ...chunks]);
}

export interface WheelPack {
  /** In order. */
  readonly paths: readonly string[];
  readonly requires: readonly string[];
  /** Throws if the pack has been damaged or removed. */
  read(path: string): Uint8Array | undefined;
}

/** Throws if there is no sound pack of `size` bytes. */
export function openPack(file: string, size: number): WheelPack {
  const readAt = (position: number, length: number) => {
    if (position + length > size) throw new Error("The pack is cut short");
    const bytes = Buffer.allocUnsafe(length);
    const descriptor = openSync(file, "r");
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    } finally {
      closeSync(descriptor);
    }
  };
  const checked = (bytes: Buffer, checksum: number) => {
    if (crc32(bytes) !== checksum) throw new Error("The pack is damaged");
    return bytes;
  };
  const prefix = readAt(0, PREFIX_BYTES);
  const table = checked(readAt(PREFIX_BYTES, prefix.readUInt32BE(0)), prefix.readUInt32BE(4));
  const { paths, extents, requires }: Contents = JSON.parse(table.toString());
  return {
    paths,
    requires,
    read(path) {
      const extent = extents[paths.indexOf(path)];
      if (!extent) return undefined;
      const [start, length, isDeflated, checksum] = extent;
      const data = readAt(PREFIX_BYTES + table.length + start, length);
      return checked(isDeflated ? inflateRawSync(data) : data, checksum);
    },
  };
}
