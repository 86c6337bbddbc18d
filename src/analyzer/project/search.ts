// Searches across the project. They read summaries; a look at the bytes only spares making those that cannot match.

import { type FileSummary, USES, type Use } from "../summary/summary.js";
import { hashOfWord, isWordByte, mayHoldAny, WORD_FILTER } from "../summary/word-filter.js";
import { remember } from "./memo.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** A search that would parse more files than this has no answer. */
export const MAX_SEARCHED_FILES = 300;

export class Search {
  readonly #found = new Map<string, readonly SourceModule[]>();
  readonly #filters = new WeakMap<readonly string[], readonly Uint8Array[]>();

  constructor(private readonly project: Project) {}

  /** Every `.py` file, linted or not, that uses the name in this way. In path order. */
  modulesWhere(name: string, use: Use): readonly SourceModule[] {
    return this.#search(name, use, (summary) => summary[use].includes(name));
  }

  /** The files that may hold a direct subclass of a class of this name. */
  modulesDerivingFrom(name: string): readonly SourceModule[] {
    return this.#search(name, "heirs", ({ bases, names, hasComputedBase }) =>
      (hasComputedBase ? names : bases).includes(name),
    );
  }

  /** Those of `paths` that may hold any of the words, and a few more. It reads no file whose summary is at hand. */
  mayHolding(words: Iterable<string>, paths: readonly string[]): string[] {
    const hashes = [...new Set(words)].map((word) => hashOfWord(Buffer.from(word)));
    if (hashes.length === 0) return [];
    const filters = remember(this.#filters, paths, () => this.project.summaries.ofAll(paths, WORD_FILTER));
    return paths.filter((_, index) => mayHoldAny(filters[index], hashes));
  }

  /** The summaries of all those of `paths` that hold any of the words, and perhaps of some others. */
  summariesWith(words: readonly string[], paths: readonly string[]): [path: string, summary: FileSummary][] {
    const { project } = this;
    const candidates = this.mayHolding(words, paths);
    const unknown = new Set(candidates.filter((path) => !project.summaries.isAtHand(path, USES)));
    project.prefetch([...unknown]);
    const needles = words.map((word) => Buffer.from(word));
    return candidates
      .filter((path) => !unknown.has(path) || needles.some((word) => hasWord(project.file(path).code, word)))
      .map((path) => [path, project.summaries.of(path, USES)]);
  }

  #search(name: string, use: Use | "heirs", matches: (summary: FileSummary) => boolean): readonly SourceModule[] {
    const { project } = this;
    const find = () =>
      this.summariesWith([name], project.pythonPaths).flatMap(([path, summary]) =>
        matches(summary) ? project.module(path) : [],
      );
    return project.reads.as(["search", name, use], () => remember(this.#found, `${use} ${name}`, find));
  }
}

function hasWord({ buffer, byteOffset, byteLength }: Uint8Array, word: Buffer): boolean {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  for (let at = word.length > 0 ? bytes.indexOf(word) : -1; at >= 0; at = bytes.indexOf(word, at + 1)) {
    const isAfterByteOrderMark = at === 3 && bytes[0] === 0xef;
    if ((isAfterByteOrderMark || !isWordByte(bytes[at - 1])) && !isWordByte(bytes[at + word.length])) return true;
  }
  return false;
}
