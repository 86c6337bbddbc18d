// What has been read of wheels and lock files, on disk. Any number of threads and processes may share it.

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { buildId } from "../../assets.js";
import { openPack, type WheelPack } from "./wheel-pack.js";

/** The folder's name is its format version. A release that changes the format starts an empty folder. */
const FORMAT = "wheels-v1";
const BLOCK_BYTES = 4096;
/** Marking a file as used is a write, so it is done no oftener than this. */
const USE_PRECISION_MS = 60_000;

/** What the index gave for one pin. */
export type PinRecord =
  /** Without `wheel`, only its directory has been read. */
  | { readonly roots: readonly string[]; readonly wheel?: string }
  | { readonly reason: string; readonly isLasting: boolean; readonly expires: number };

/** Files are named by hashes alone: no name from a repository or a wheel reaches the file system. */
export class WheelStore {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = join(folder, FORMAT);
  }

  /** Undefined when it is absent or damaged. The caller knows what it stored under the key. */
  readRecord<Value>(...key: readonly (string | Uint8Array)[]): Value | undefined {
    try {
      const path = this.#recordPath(key);
      const bytes = readFileSync(path);
      if (bytes.readUInt32BE(0) !== crc32(bytes.subarray(4))) return undefined;
      this.#use(path);
      return JSON.parse(bytes.toString("utf8", 4));
    } catch {
      return undefined;
    }
  }

  saveRecord(value: object, ...key: readonly (string | Uint8Array)[]): void {
    const bytes = Buffer.from(`    ${JSON.stringify(value)}`);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)), 0);
    this.#write(this.#recordPath(key), bytes);
  }

  openWheel(id: string): WheelPack | undefined {
    try {
      const path = this.#wheelPath(id);
      return openPack(path, this.#use(path));
    } catch {
      return undefined;
    }
  }

  saveWheel(id: string, pack: Uint8Array): void {
    this.#write(this.#wheelPath(id), pack);
  }

  dropWheel(id: string): void {
    try {
      rmSync(this.#wheelPath(id), { force: true });
    } catch {
      // It stays damaged, and is reported as that.
    }
  }

  /** Removes the least recently used files until the rest fit. */
  trim(maxBytes: number): void {
    const files = readdirSync(this.#folder).flatMap((name) => {
      const stats = statSync(join(this.#folder, name), { throwIfNoEntry: false });
      return stats ? { name, usedAt: stats.mtimeMs, bytes: Math.ceil(stats.size / BLOCK_BYTES) * BLOCK_BYTES } : [];
    });
    let excess = files.reduce((sum, { bytes }) => sum + bytes, 0) - maxBytes;
    for (const { name, bytes } of files.sort((a, b) => a.usedAt - b.usedAt)) {
      if (excess <= 0) return;
      rmSync(join(this.#folder, name), { force: true });
      excess -= bytes;
    }
  }

  /** Answers with the file's size. */
  #use(path: string): number {
    const { size, mtimeMs } = statSync(path);
    try {
      if (Date.now() - mtimeMs > USE_PRECISION_MS) utimesSync(path, new Date(), new Date());
    } catch {
      // A cache that cannot be written to can still be read.
    }
    return size;
  }

  #write(path: string, bytes: Uint8Array): void {
    const temporary = `${path}.${randomUUID()}.tmp`;
    mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  }

  #recordPath(key: readonly (string | Uint8Array)[]): string {
    const hash = key.reduce((sum, part) => sum.update(part).update("\0"), createHash("sha1").update(buildId()));
    return join(this.#folder, `${hash.digest("hex")}.record`);
  }

  #wheelPath(id: string): string {
    if (!/^[\da-f]{64}$/.test(id)) throw new Error("A wheel's id is its SHA-256");
    return join(this.#folder, `${id}.${buildId()}.wheel`);
  }
}
