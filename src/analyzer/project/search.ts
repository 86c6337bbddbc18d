// Searches across the project. They read summaries; a look at the bytes only spares making those that cannot match.

import type { FileSummary, Use } from "../summary/summary.js";
import { remember } from "./memo.js";
import { filesMentioning } from "./mentions.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** A search that would parse more files than this has no answer. */
export const MAX_SEARCHED_FILES = 300;

export class Search {
  readonly #found = new Map<string, readonly SourceModule[]>();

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

  #search(name: string, use: Use | "heirs", matches: (summary: FileSummary) => boolean): readonly SourceModule[] {
    const { project } = this;
    const find = () =>
      filesMentioning(project, [name], project.pythonPaths)
        .filter((path) => matches(project.file(path).summary))
        .map((path) => project.module(path));
    return project.reads.as(
      () => ["search", name, use],
      () => remember(this.#found, `${use} ${name}`, find),
    );
  }
}
