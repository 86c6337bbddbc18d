// Finds runs of lines that two files share, by hashing every window of the shortest length that counts.

import {
  type ComparableLines,
  comparableLines,
  type SimilarityOptions,
  windowHashes,
} from "../summary/comparable-lines.js";
import { IMPORTS } from "../summary/imports.js";
import { anchorOf, holdsAnyOf, LINE_KEYS } from "../summary/line-keys.js";
import type { SummaryPart } from "../summary/part.js";
import { isNotebook } from "../syntax/notebook/notebook.js";
import { remember } from "./memo.js";
import type { LineRange, Project } from "./project.js";

export interface Copy {
  readonly lines: LineRange;
  /** How many lines were compared, without blank and ignored ones. */
  readonly count: number;
  readonly original: { readonly path: string; readonly line: number };
}

interface Compared extends ComparableLines {
  readonly path: string;
  readonly windows: Float64Array;
  isEnabledAt: ((line: number) => boolean) | undefined;
}

interface Position {
  readonly file: Compared;
  readonly index: number;
}

/** Boilerplate can occur thousands of times, and any of its first few places will do as the original. */
const MAX_ORIGINALS = 8;

export class Copies {
  readonly #finders = new Map<string, CopyFinder>();

  constructor(private readonly project: Project) {}

  /** The runs of lines in the file that repeat another file's. */
  in(path: string, options: SimilarityOptions): Copy[] {
    if (options["min-similarity-lines"] <= 0) return [];
    const settings = JSON.stringify(options, SETTINGS);
    const finder = remember(this.#finders, settings, () => new CopyFinder(this.project, options));
    return this.project.reads.as(["copies", path, settings], () => finder.copiesIn(path));
  }
}

const SETTINGS: (keyof SimilarityOptions)[] = [
  "ignore-comments",
  "ignore-docstrings",
  "ignore-imports",
  "ignore-signatures",
  "min-similarity-lines",
];

class CopyFinder {
  readonly #size: number;
  readonly #lines: SummaryPart<ComparableLines>;
  readonly #files = new Map<string, Compared>();
  #places: ReadonlyMap<number, readonly Position[]> | undefined;

  constructor(
    private readonly project: Project,
    options: SimilarityOptions,
  ) {
    this.#lines = comparableLines(options);
    // As in Pylint, a copy must be longer than the option says.
    this.#size = options["min-similarity-lines"] + 1;
  }

  copiesIn(path: string): Copy[] {
    const { changedLines } = this.project.options;
    if (changedLines && !changedLines.has(path)) return [];
    this.#places ??= changedLines ? this.#indexChange([...changedLines.keys()]) : this.#indexAll();
    const file = this.#compared(path);
    const copies: Copy[] = [];
    /** Where the runs end in which this file is the original, so that each is walked once. */
    const refused = new Map<string, number>();
    let floor = 0;
    for (let index = 0; index < file.windows.length; index++) {
      const others = this.#places.get(file.windows[index] ?? 0)?.filter((other) => other.file !== file);
      if (!others?.length) continue;
      const [best] = others
        .flatMap((other) => this.#match({ file, index }, other, floor, refused) ?? [])
        .sort((a, b) => b.copy.count - a.copy.count);
      if (!best) continue;
      const { lines, original } = best.copy;
      // An edit in the middle of an old copy leaves two halves, and the second is nothing new.
      const isSecondHalf =
        changedLines &&
        copies.at(-1)?.original.path === original.path &&
        !this.project.isChanged(path, lines.start, lines.end);
      if (!isSecondHalf) copies.push(best.copy);
      floor = best.end;
      index = best.end - 1;
    }
    return copies;
  }

  /** The longest run through both positions, if `here` is the copy and `there` the original. */
  #match(
    here: Position,
    there: Position,
    floor: number,
    refused: Map<string, number>,
  ): { copy: Copy; end: number } | undefined {
    const isOriginalEarlier = there.file.path < here.file.path;
    if (!isOriginalEarlier && !this.project.options.changedLines) return undefined;
    const diagonal = `${there.index - here.index} ${there.file.path}`;
    if (here.index < (refused.get(diagonal) ?? 0)) return undefined;
    const isShared = (offset: number) =>
      here.index + offset >= floor &&
      here.file.hashes[here.index + offset] !== undefined &&
      here.file.hashes[here.index + offset] === there.file.hashes[there.index + offset] &&
      this.#isEnabled(here.file, here.index + offset) &&
      this.#isEnabled(there.file, there.index + offset);
    let count = 0;
    while (isShared(count)) count++;
    if (count < this.#size) return undefined;
    let back = 0;
    while (isShared(-back - 1)) back++;
    count += back;

    const [start, originalStart] = [here.index - back, there.index - back];
    const newness = this.#newness(here.file, start, count) - this.#newness(there.file, originalStart, count);
    if (newness < 0 || (newness === 0 && !isOriginalEarlier)) {
      refused.set(diagonal, start + count);
      return undefined;
    }
    const lines = { start: here.file.numbers[start] ?? 1, end: here.file.numbers[start + count - 1] ?? 1 };
    const original = { path: there.file.path, line: there.file.numbers[originalStart] ?? 1 };
    return { copy: { lines, count, original }, end: start + count };
  }

  #isEnabled(file: Compared, index: number): boolean {
    file.isEnabledAt ??= this.project.options.enabledLines?.(file.path, "duplicate-code");
    return file.isEnabledAt?.(file.numbers[index] ?? 1) ?? true;
  }

  /** 0 for a run that the change left alone; otherwise more, the more of its lines changed. */
  #newness(file: Compared, start: number, count: number): number {
    if (!this.#isTouched(file, start, count)) return 0;
    const lines = file.numbers.subarray(start, start + count);
    return 1 + lines.filter((line) => this.project.isChanged(file.path, line)).length;
  }

  /** A change right beside a run counts, so that a copy that only grew has a counterpart at the base. */
  #isTouched({ path, numbers }: Compared, start: number, count: number): boolean {
    return this.project.isChanged(path, numbers[start - 1] ?? 0, numbers[start + count] ?? Number.POSITIVE_INFINITY);
  }

  #compared(path: string): Compared {
    return remember(this.#files, path, () => {
      const lines = this.project.summaries.of(path, this.#lines);
      const { hashes, numbers } = lines;
      return { hashes, numbers, path, windows: windowHashes(lines, this.#size), isEnabledAt: undefined };
    });
  }

  #indexAll(): Map<number, Position[]> {
    // The cells of a notebook are meant to stand by themselves.
    const paths = [...this.project.lintedPaths].filter((path) => !isNotebook(path));
    this.project.summaries.ofAll(paths, this.#lines, IMPORTS);
    const files = paths.map((path) => this.#compared(path));
    // Sorting finds the few repeated windows without a map entry for each of the millions that are not.
    const sorted = new Float64Array(files.reduce((total, { windows }) => total + windows.length, 0));
    let filled = 0;
    for (const { windows } of files) {
      sorted.set(windows, filled);
      filled += windows.length;
    }
    sorted.sort();
    return placesOf(new Set(sorted.filter((hash, index) => hash === sorted[index + 1])), files);
  }

  #indexChange(changedPaths: readonly string[]): Map<number, Position[]> {
    const { project } = this;
    const wanted = new Set<number>();
    const anchors = new Set<number>();
    for (const path of changedPaths.filter((path) => project.isLinted(path) && !isNotebook(path))) {
      const file = this.#compared(path);
      file.windows.forEach((hash, index) => {
        if (!this.#isTouched(file, index, this.#size)) return;
        wanted.add(hash);
        anchors.add(anchorOf(project.summaries.of(path, LINE_KEYS), file.numbers.subarray(index, index + this.#size)));
      });
    }
    const changed = new Set(changedPaths);
    const untouchedFirst = (a: string, b: string) => Number(changed.has(a)) - Number(changed.has(b));
    const files = this.#filesHolding(anchors).sort(untouchedFirst);
    project.summaries.ofAll(files, this.#lines);
    return placesOf(
      wanted,
      files.map((path) => this.#compared(path)),
    );
  }

  #filesHolding(anchors: ReadonlySet<number>): string[] {
    if (anchors.size === 0) return [];
    const { project } = this;
    const holds = project.summaries.ofAll(project.pythonPaths, LINE_KEYS).map(holdsAnyOf(anchors));
    return project.pythonPaths.filter((path, index) => holds[index] && project.isLinted(path));
  }
}

/** Each file's first place for each wanted window. */
function placesOf(wanted: ReadonlySet<number>, files: readonly Compared[]): Map<number, Position[]> {
  const places = new Map<number, Position[]>();
  for (const file of files) {
    file.windows.forEach((hash, index) => {
      if (!wanted.has(hash)) return;
      const known = remember(places, hash, (): Position[] => []);
      if (known.length < MAX_ORIGINALS && known.at(-1)?.file !== file) known.push({ file, index });
    });
  }
  return places;
}
