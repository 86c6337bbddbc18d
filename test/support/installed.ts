import { blobIdOf } from "../../src/analyzer/engine/overlay.js";
import type { Distribution, Environment } from "../../src/analyzer/project/distributions.js";
import { PathIndex } from "../../src/analyzer/project/path-index.js";
import { findModule } from "../../src/dependencies/environments/package-search.js";
import { rootsOf } from "../../src/dependencies/wheels/module-files.js";

export const SITE_PACKAGES = "site-packages/";

/** An environment of one package, `library`, that has the files under `site-packages/`. */
export function environmentOf(files: Record<string, string | Uint8Array>): Environment | undefined {
  const installed = Object.keys(files).filter((path) => path.startsWith(SITE_PACKAGES));
  if (installed.length === 0) return undefined;
  const paths = installed.map((path) => path.slice(SITE_PACKAGES.length)).sort();
  const distribution: Distribution = {
    name: "library",
    version: "1.0",
    id: blobIdOf(Buffer.from(installed.map((path) => `${path} ${files[path]}`).join())),
    files: new PathIndex(() => paths),
    requires: [],
    read: (path) => Buffer.from(files[SITE_PACKAGES + path]),
  };
  const look = () => ({ kind: "ready", roots: rootsOf(paths), distribution }) as const;
  const packages = [{ name: "library", look, reportUnread() {} }];
  return {
    id: "",
    changes: [],
    find: (path) => findModule(packages, path),
    distribution: () => distribution,
    mayAdd: () => false,
    hasPluginFor: () => false,
  };
}
