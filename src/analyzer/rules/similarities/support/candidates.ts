// Narrows a repository to the files that may hold a copy of some lines, far more cheaply than comparing them.
import type { SourceFile } from "../../../project/file-cache.js";
import type { Project } from "../../../project/project.js";

const KEY_LENGTH = 40;
const [LF, CR, SPACE, HASH] = [10, 13, 32, 35];

/**
 * For each line, a hash of how it starts, with its length in the low bits. Lines that compare as equal have equal
 * keys: comments, spaces and bytes beyond ASCII are left out.
 */
export function lineKeys({ bytes }: Pick<SourceFile, "bytes">): Int32Array {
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
export function anchorOf(file: SourceFile, lineNumbers: Iterable<number>): number {
  const keys = file.derive(lineKeys);
  let anchor = 0;
  for (const number of lineNumbers) {
    const key = keys[number - 1] ?? 0;
    if ((key & 63) > (anchor & 63)) anchor = key;
  }
  return anchor;
}

export function filesHolding(project: Project, anchors: ReadonlySet<number>): string[] {
  if (anchors.size === 0) return [];
  // A table lookup for each line of the repository is many times cheaper than asking the set.
  const table = new Uint8Array(2 ** 16);
  for (const anchor of anchors) table[slotOf(anchor)] = 1;
  project.prefetch(project.pythonPaths);
  return project.pythonPaths.filter((path) => {
    const keys = project.file(path).derive(lineKeys);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] ?? 0;
      if (table[slotOf(key)] === 1 && anchors.has(key)) return project.isLinted(path);
    }
    return false;
  });
}

function slotOf(key: number): number {
  return (key >>> 6) & 0xffff;
}
