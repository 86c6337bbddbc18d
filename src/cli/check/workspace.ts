import { isAbsolute, join, resolve } from "node:path";
import { Configurations, type SettingSource } from "../../analyzer/config/configurations.js";
import { Analyzer } from "../../analyzer/engine/analyzer.js";
import { isPythonFile } from "../../analyzer/engine/python-files.js";
import type { FileCache } from "../../analyzer/project/file-cache.js";
import { foldersUpFrom } from "../../analyzer/project/paths.js";
import { expandHome } from "./config-sources.js";
import { readIfFile, relativePath } from "./disk.js";
import { DiskSnapshot } from "./disk-snapshot.js";
import type { WorkspacePlan } from "./plan.js";

/** One project, opened for linting. */
export interface Workspace {
  readonly plan: WorkspacePlan;
  readonly analyzer: Analyzer;
  /** The files to lint, in order. */
  readonly paths: readonly string[];
}

function relativeSource(source: SettingSource | undefined, root: string): SettingSource | undefined {
  if (!source) return undefined;
  const path = isAbsolute(source.path) ? relativePath(root, source.path) : source.path;
  const notes = source.notes?.map((note) => ({ ...note, path })) ?? [];
  return { ...source, path, notes, folder: relativePath(root, source.folder) };
}

export function openWorkspace(plan: WorkspacePlan, cache?: FileCache): Workspace {
  const { root } = plan;
  const snapshot = new DiskSnapshot(root, plan.targets, plan.unsaved);
  const configurations = new Configurations(snapshot, {
    rcfile: relativeSource(plan.rcfile, root),
    fallback: relativeSource(plan.fallback, root),
    overrides: relativeSource(plan.overrides, root),
    readNamedFile: (path) => readIfFile(resolve(root, expandHome(path))),
  });
  const targets = new Set(plan.targets);
  const isFoundBelowTarget = (path: string) =>
    foldersUpFrom(path).some((folder) => targets.has(folder)) && isPythonFile(path, () => readIfFile(join(root, path)));
  const paths = snapshot
    .paths()
    .filter((path) => (targets.has(path) || isFoundBelowTarget(path)) && !configurations.isIgnored(path));
  return { plan, paths, analyzer: new Analyzer(snapshot, { configurations, lintedPaths: paths, cache }) };
}
