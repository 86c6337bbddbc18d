import { resolve } from "node:path";
import { Configurations } from "../../analyzer/config/configurations.js";
import { Analyzer } from "../../analyzer/engine/analyzer.js";
import type { FileCache } from "../../analyzer/project/file-cache.js";
import { openStore, saveStore } from "../cache-folder.js";
import { expandHome } from "./config-sources.js";
import { discoverFiles } from "./discovery.js";
import { readIfFile } from "./disk.js";
import { DiskSnapshot } from "./disk-snapshot.js";
import { seenFrom, type WorkspacePlan } from "./plan.js";

/** One project, opened for linting. */
export interface Workspace {
  readonly plan: WorkspacePlan;
  readonly analyzer: Analyzer;
  /** The files to lint, in order. */
  readonly paths: readonly string[];
  /** Adds what has been worked out to the cache. */
  readonly save: () => void;
}

export function openWorkspace(plan: WorkspacePlan, cache?: FileCache): Workspace {
  const { root } = plan;
  const store = plan.isPersistent ? openStore(root) : undefined;
  const snapshot = new DiskSnapshot(root, plan.targets, plan.unsaved, store);
  const configurations = new Configurations(snapshot, {
    ...seenFrom(root, plan),
    readNamedFile: (path) => readIfFile(resolve(root, expandHome(path))),
  });
  const paths = discoverFiles(snapshot, plan.targets, configurations);
  const analyzer = new Analyzer(snapshot, { configurations, lintedPaths: paths, cache, store, keepsFindings: "own" });
  const save = () => {
    if (store && !snapshot.hasChanged) saveStore(store);
  };
  return { plan, paths, analyzer, save };
}
