// A check is repeated until it has lacked no wheel that can be had, which with a warm cache is at once.
import { IMPORTS } from "../../analyzer/summary/imports.js";
import type { Dependencies } from "../../dependencies/dependencies.js";
import type { Workspace } from "./workspace.js";

/** The workspace, seeing the dependencies that are at hand now. */
export function withDependencies(workspace: Workspace, dependencies: Dependencies): Workspace {
  const { analyzer } = workspace;
  const environments = dependencies.compare(analyzer.snapshot, analyzer.snapshot).head;
  return { ...workspace, analyzer: analyzer.afresh({ environments }) };
}

/** Asks for what the files import themselves, which is most of what a check needs, at far less than its cost. */
export function resolveImports({ analyzer: { project }, paths }: Workspace): void {
  for (const path of paths) {
    for (const { module, level } of project.summaries.of(path, IMPORTS)) {
      if (level === 0) project.withDependencies.resolveImport(project.module(path), module, 0);
    }
  }
}
