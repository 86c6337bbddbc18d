// Who imports whom. Nothing here parses a file.

import { IMPORTS } from "../summary/imports.js";
import { remember } from "./memo.js";
import type { ModuleReference } from "./module.js";
import type { Project } from "./project.js";

export interface ImportEdge {
  readonly importer: string;
  /** For `from a import b`, the module `a.b` if there is one, and otherwise `a`. */
  readonly target: ModuleReference;
  readonly line: number;
  readonly endLine: number;
  readonly isTypingOnly: boolean;
}

export class ImportGraph {
  readonly #edges = new Map<string, readonly ImportEdge[]>();
  readonly #dependencies = new Map<string, ReadonlySet<string>>();

  readonly #deadEnds = new Map<string, Set<string>>();

  constructor(private readonly project: Project) {}

  /** In source order, with one edge for each statement and target. */
  edgesFrom(path: string): readonly ImportEdge[] {
    return remember(this.#edges, path, () => {
      const { project } = this;
      const importer = project.module(path);
      return project.summaries.of(path, IMPORTS).flatMap(({ module, level, names, ...place }) => {
        const source = project.resolveImport(importer, module, level);
        const targets = names.length === 0 ? [source] : names.map((name) => this.targetOf(source, name));
        return [...new Set(targets)].map((target) => ({ importer: path, target, ...place }));
      });
    });
  }

  /** The module that `from source import name` loads. */
  targetOf(source: ModuleReference, name: string): ModuleReference {
    return this.project.sourceSubmodule(source, name) ?? source;
  }

  /** The files that `path` imports directly, with the packages on the way to them, typing-only imports included. */
  dependenciesOf(path: string): ReadonlySet<string> {
    return remember(this.#dependencies, path, () => {
      const { project } = this;
      const importer = project.module(path);
      const found = this.edgesFrom(path).map(({ target }) => target);
      for (const { module, level } of project.summaries.of(path, IMPORTS)) {
        const parts = module.split(".");
        for (let count = level > 0 ? 0 : 1; count <= parts.length; count++) {
          found.push(project.resolveImport(importer, parts.slice(0, count).join("."), level));
        }
      }
      return new Set(found.flatMap((module) => (module.kind === "source" ? module.path : [])));
    });
  }

  /** Whether a chain of imports, perhaps an empty one, goes from one file to the other. */
  leadsTo(from: string, to: string): boolean {
    return this.project.reads.as(["leads-to", from, to], () => this.#leadsTo(from, to));
  }

  #leadsTo(from: string, to: string): boolean {
    const deadEnds = remember(this.#deadEnds, to, () => new Set<string>());
    const seen = new Set([from]);
    for (const path of seen) {
      if (!deadEnds.has(path)) for (const dependency of this.dependenciesOf(path)) seen.add(dependency);
      if (seen.has(to)) return true;
    }
    for (const path of seen) deadEnds.add(path);
    return false;
  }
}
