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
  const paths = anchors.size > 0 ? [...project.lintedPaths] : [];
  project.prefetch(paths);
  return paths.filter((path) =>
    project
      .file(path)
      .derive(lineKeys)
      .some((key) => anchors.has(key)),
  );
}
