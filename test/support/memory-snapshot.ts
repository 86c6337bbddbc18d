import { Configurations, settingsFrom } from "../../src/analyzer/config/configurations.js";
import { Analyzer } from "../../src/analyzer/engine/analyzer.js";
import { blobIdOf } from "../../src/analyzer/engine/overlay.js";
import type { Snapshot } from "../../src/analyzer/snapshot.js";
import { environmentOf, SITE_PACKAGES } from "./installed.js";

export type Files = Record<string, string | Uint8Array>;

export function memorySnapshot(files: Files): Snapshot {
  const contents = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));
  const paths = [...contents.keys()].sort();
  return {
    paths: () => paths,
    read: (path) => contents.get(path),
    blobId: (path) => (contents.has(path) ? blobIdOf(contents.get(path)) : undefined),
  };
}

/**
 * Files under `site-packages/` are a dependency, and `overrides` count as a command line would. `loadParser()` must
 * have finished before it analyses.
 */
export function memoryAnalyzer(files: Files, overrides: Record<string, string> = {}): Analyzer {
  const snapshot = memorySnapshot(
    Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith(SITE_PACKAGES))),
  );
  const environment = environmentOf(files);
  const configurations = new Configurations(snapshot, { overrides: settingsFrom("command line", overrides) });
  return new Analyzer(snapshot, { configurations, environments: environment && { of: () => environment } });
}
