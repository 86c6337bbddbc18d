import { resolve } from "node:path";
import { Configurations } from "../../analyzer/config/configurations.js";
import type { AnalyzerOptions } from "../../analyzer/engine/analyzer.js";
import { Analyzer } from "../../analyzer/engine/analyzer.js";
import { openStore, saveStore } from "../cache-folder.js";
import { expandHome } from "./config-sources.js";
import { discoverFiles } from "./discovery.js";
import { readIfFile } from "./disk.js";
import { DiskSnapshot } from "./disk-snapshot.js";
import { seenFrom, type WorkspacePlan } from "./plan.js";
import { SharedStore } from "./shared-store.js";

/** One project, opened for linting. */
export interface Workspace {
  readonly plan: WorkspacePlan;
  readonly analyzer: Analyzer;
  /** The files to lint, in order. */
  readonly paths: readonly string[];
  /** Absent where nothing is kept, and there are no other threads. */
  readonly store: SharedStore | undefined;
  /** Adds what has been worked out to the cache. */
  readonly save: () => void;
}

export function openWorkspace(
  plan: WorkspacePlan,
  options: Pick<AnalyzerOptions, "cache" | "summaryStart"> = {},
): Workspace {
  const { root } = plan;
  const lasting = plan.isPersistent ? openStore(root) : undefined;
  const store = lasting || plan.mayUseThreads ? new SharedStore(lasting) : undefined;
  const snapshot = new DiskSnapshot(root, plan.targets, plan.unsaved, store);
  const configurations = new Configurations(snapshot, {
    ...seenFrom(root, plan),
    readNamedFile: (path) => readIfFile(resolve(root, expandHome(path))),
  });
  const paths = discoverFiles(snapshot, plan.targets, configurations);
  const keepsFindings = lasting && "own";
  const analyzer = new Analyzer(snapshot, { ...options, configurations, lintedPaths: paths, store, keepsFindings });
  const save = () => {
    if (lasting && !snapshot.hasChanged) saveStore(lasting);
  };
  return { plan, paths, analyzer, store, save };
}
