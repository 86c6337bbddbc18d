// Chooses the import cycles to report, and the import on which each one sits.
import { IMPORTS } from "../summary/imports.js";
import type { ImportEdge } from "./import-graph.js";
import { remember } from "./memo.js";
import type { Project } from "./project.js";
import { stronglyConnected } from "./strongly-connected.js";

export interface Link extends ImportEdge {
  readonly imported: string;
}

/** Starts with the import that closes it. */
export type Cycle = readonly [Link, ...Link[]];

export class Cycles {
  #byFile: ReadonlyMap<string, Cycle[]> | undefined;

  constructor(private readonly project: Project) {}

  closedIn(path: string): readonly Cycle[] {
    return this.project.reads.as(["cycles", path], () => {
      this.#byFile ??= new CycleFinder(this.project).find();
      return this.#byFile.get(path) ?? [];
    });
  }
}

/**
 * The number of cycles can be exponential, so this gives the shortest one through each import that is not yet on a
 * reported cycle. A review starts from the changed imports alone, and reads only the files that they lead to.
 */
class CycleFinder {
  readonly #links = new Map<string, readonly Link[]>();
  readonly #incoming = new Map<string, Link[]>();
  readonly #covered = new Set<Link>();

  constructor(private readonly project: Project) {}

  find(): Map<string, Cycle[]> {
    const { project } = this;
    const { changedLines } = project.options;
    const paths = changedLines
      ? [...changedLines.keys()].filter((path) => path.endsWith(".py") && project.isLinted(path)).sort()
      : [...project.lintedPaths];
    project.summaries.ofAll(paths, IMPORTS);
    const starts = paths.flatMap((path) => (changedLines ? this.#changedLinks(path) : this.#linksFrom(path)));
    this.#load(starts.map(({ imported }) => imported));
    const components = stronglyConnected(this.#links.keys(), (path) =>
      this.#linksFrom(path).map(({ imported }) => imported),
    );
    const isCyclic = (link: Link) => components.get(link.importer) === components.get(link.imported);
    for (const link of [...this.#links.keys()].sort().flatMap((path) => this.#linksFrom(path).filter(isCyclic))) {
      remember(this.#incoming, link.imported, (): Link[] => []).push(link);
    }

    const cycles = new Map<string, Cycle[]>();
    // From the last file backwards, so that a cycle sits on the import that leads back to its first file.
    const lastFileFirst = (a: Link, b: Link) => Number(a.importer < b.importer) - Number(a.importer > b.importer);
    for (const link of starts.filter(isCyclic).sort(lastFileFirst)) {
      const cycle = this.#covered.has(link) ? undefined : this.#shortestThrough(link);
      if (!cycle) continue;
      this.#cover(cycle);
      remember(cycles, link.importer, (): Cycle[] => []).push(cycle);
    }
    return cycles;
  }

  /** A second import of a module that the file already imported closes nothing. */
  #changedLinks(path: string): Link[] {
    const isChanged = ({ line, endLine }: Link) => this.project.isChanged(path, line, endLine);
    const links = this.#linksFrom(path);
    const old = new Set(links.filter((link) => !isChanged(link)).map(({ imported }) => imported));
    return links.filter((link) => isChanged(link) && !old.has(link.imported));
  }

  #linksFrom(path: string): readonly Link[] {
    return remember(this.#links, path, () =>
      this.project.imports.edgesFrom(path).flatMap((edge) => {
        const { target, isTypingOnly } = edge;
        const counts = !isTypingOnly && target.kind === "source" && target.path !== path;
        return counts && this.project.isLinted(target.path) ? { ...edge, imported: target.path } : [];
      }),
    );
  }

  /** Breadth first, so that each level is fetched in one batch. */
  #load(paths: readonly string[]): void {
    const seen = new Set<string>();
    for (let level = [...new Set(paths)]; level.length > 0; ) {
      this.project.summaries.ofAll(level, IMPORTS);
      for (const path of level) seen.add(path);
      const next = level.flatMap((path) => this.#linksFrom(path).map(({ imported }) => imported));
      level = [...new Set(next)].filter((path) => !seen.has(path));
    }
  }

  #isEnabled({ importer, line }: Link): boolean {
    return this.project.options.enabledLines?.(importer, "cyclic-import")(line) ?? true;
  }

  /** Pragmas are looked up only along a cycle that was found, since that takes a parse. */
  #shortestThrough(closing: Link): Cycle | undefined {
    if (!this.#isEnabled(closing)) return undefined;
    for (;;) {
      const way = this.#shortestWay(closing.imported, closing.importer);
      const excused = way?.find((link) => !this.#isEnabled(link));
      if (!excused) return way && [closing, ...way];
      const others = this.#incoming.get(excused.imported)?.filter((link) => link !== excused);
      this.#incoming.set(excused.imported, others ?? []);
    }
  }

  /** Other imports between the same two files make the same cycle. */
  #cover(cycle: Cycle): void {
    for (const { importer, imported } of cycle) {
      for (const twin of this.#linksFrom(importer)) if (twin.imported === imported) this.#covered.add(twin);
    }
  }

  #shortestWay(from: string, to: string): Link[] | undefined {
    const next = new Map<string, Link | undefined>([[to, undefined]]);
    for (const path of next.keys()) {
      for (const link of this.#incoming.get(path) ?? []) if (!next.has(link.importer)) next.set(link.importer, link);
      if (next.has(from)) break;
    }
    const way: Link[] = [];
    for (let link = next.get(from); link; link = next.get(link.imported)) way.push(link);
    return way.length > 0 ? way : undefined;
  }
}
