// Which files use a word, found without parsing them.
import type { SourceFile } from "./file-cache.js";
import { remember } from "./memo.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** Indexing a file costs about as much as searching it this many times. */
const SEARCHES_BEFORE_INDEXING = 12;

const mentions = new WeakMap<Project, Map<string, readonly SourceModule[]>>();

/** Every `.py` file, linted or not, whose text has `word` as a whole identifier. In path order. */
export function modulesMentioning(project: Project, word: string): readonly SourceModule[] {
  const known = remember(mentions, project, () => new Map<string, readonly SourceModule[]>());
  return remember(known, word, () =>
    filesMentioning(project, [word], project.pythonPaths).map((path) => project.module(path)),
  );
}

/** Those of `paths` whose text has any of `words` as a whole identifier. */
export function filesMentioning(project: Project, words: Iterable<string>, paths: readonly string[]): string[] {
  const needles = [...new Set(words)].filter(Boolean).map((word) => {
    const bytes = Buffer.from(word);
    return { bytes, hash: bytes.reduce(addToHash, 0) };
  });
  if (needles.length === 0) return [];
  project.prefetch(paths);
  return paths.filter((path) => {
    const file = project.file(path);
    const index = file.derive(searchIndex);
    index.searches += needles.length;
    if (index.searches > SEARCHES_BEFORE_INDEXING) index.filter ??= identifierFilter(file);
    const { filter } = index;
    return needles.some(({ bytes, hash }) => (!filter || mayHold(filter, hash)) && hasWord(file.bytes, bytes));
  });
}

/** Kept with the file, so that the searches of one review after another add up. */
function searchIndex(): { searches: number; filter: Uint8Array | undefined } {
  return { searches: 0, filter: undefined };
}

function isWordByte(byte = 0): boolean {
  return (
    (byte >= 97 && byte <= 122) || (byte >= 65 && byte <= 90) || byte === 95 || (byte >= 48 && byte <= 57) || byte > 127
  );
}

const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(isWordByte(byte)));
const HASH_PRIME = 0x01000193;

function addToHash(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, HASH_PRIME);
}

function hasWord({ buffer, byteOffset, byteLength }: Uint8Array, word: Buffer): boolean {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  for (let at = bytes.indexOf(word); at >= 0; at = bytes.indexOf(word, at + 1)) {
    const isAfterByteOrderMark = at === 3 && bytes[0] === 0xef;
    if ((isAfterByteOrderMark || !isWordByte(bytes[at - 1])) && !isWordByte(bytes[at + word.length])) return true;
  }
  return false;
}

/** One bit for each identifier's hash, in a table sparse enough that a clear bit is the usual answer. */
function identifierFilter({ bytes }: SourceFile): Uint8Array {
  const filter = new Uint8Array(64 + (bytes.length >> 3));
  let hash = 0;
  for (let at = bytes[0] === 0xef ? 3 : 0; at <= bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    // Written out, since this loop sees every byte of the repository.
    if (WORD_BYTES[byte] === 1) hash = Math.imul(hash ^ byte, HASH_PRIME);
    else if (hash !== 0) {
      const slot = (hash >>> 3) % filter.length;
      filter[slot] = (filter[slot] ?? 0) | (1 << (hash & 7));
      hash = 0;
    }
  }
  return filter;
}

function mayHold(filter: Uint8Array, hash: number): boolean {
  return hash === 0 || ((filter[(hash >>> 3) % filter.length] ?? 0) & (1 << (hash & 7))) !== 0;
}
