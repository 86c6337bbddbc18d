import type { Table } from "../store.js";
import type { SummaryPart } from "../summary/part.js";
import { isNotebook } from "../syntax/notebook/notebook.js";
import { UNREADABLE } from "./file-cache.js";
import { remember } from "./memo.js";
import type { Project } from "./project.js";

/** The summaries of a project's files. One that is remembered or stored spares even reading its file. */
export class Summaries {
  readonly #known = new Map<string, Map<string, unknown>>();

  constructor(private readonly project: Project) {}

  of<Value>(path: string, part: SummaryPart<Value>): Value {
    this.project.reads.noteFile(path);
    return this.#atHand(path, part) ?? this.#make(path, part);
  }

  /**
   * Reads the files that it must in one batch. It records nothing: the caller notes the fact that it is after.
   * @param companion Made as well for each file that lacks `part`, while that is cheap.
   */
  ofAll<Value, Other>(paths: readonly string[], part: SummaryPart<Value>, companion?: SummaryPart<Other>): Value[] {
    const values = paths.map((path) => this.#atHand(path, part));
    this.project.prefetch(paths.filter((_, index) => values[index] === undefined));
    const complete = (path: string, index: number) => {
      const known = values[index] ?? this.#atHand(path, part);
      if (known === undefined && companion && !this.isAtHand(path, companion)) this.#make(path, companion);
      return known ?? this.#make(path, part);
    };
    const start = Math.floor(paths.length * (this.project.options.summaryStart ?? 0));
    const later = paths.slice(start).map((path, index) => complete(path, start + index));
    return [...paths.slice(0, start).map(complete), ...later];
  }

  isAtHand<Value>(path: string, part: SummaryPart<Value>): boolean {
    return this.#atHand(path, part) !== undefined;
  }

  #atHand<Value>(path: string, part: SummaryPart<Value>): Value | undefined {
    const known = this.#memoryOf(path);
    // Only this part ever writes under its own key.
    if (known.has(part.id)) return known.get(part.id) as Value;
    const bytes = this.#tableOf(path, part)?.get(this.#keyOf(path, part));
    if (!bytes) return undefined;
    const value = part.decode(bytes);
    known.set(part.id, value);
    return value;
  }

  #make<Value>(path: string, part: SummaryPart<Value>): Value {
    const file = this.project.file(path);
    const value = part.of(file);
    if (file.bytes === UNREADABLE) return value;
    this.#memoryOf(path).set(part.id, value);
    this.#tableOf(path, part)?.set(this.#keyOf(path, part), part.encode(value));
    return value;
  }

  #memoryOf(path: string): Map<string, unknown> {
    const { options, snapshot } = this.project;
    return remember(this.#known, path, () => {
      const blobId = options.cache && snapshot.blobId(path);
      return (blobId !== undefined && options.cache?.summaryOf(path, blobId)) || new Map();
    });
  }

  /** The files that a review changes are read anyway, and seldom come again. */
  #tableOf<Value>(path: string, part: SummaryPart<Value>): Table | undefined {
    const { options, snapshot } = this.project;
    const isWorthIt = options.store && !options.changedLines?.has(path) && snapshot.blobId(path) !== undefined;
    return isWorthIt ? options.store?.table(part.table) : undefined;
  }

  #keyOf<Value>(path: string, { variant = "" }: SummaryPart<Value>): string {
    return `${this.project.snapshot.blobId(path)}${variant}${isNotebook(path) ? "n" : ""}`;
  }
}
