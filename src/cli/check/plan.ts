import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { buildConfiguration, type Configuration } from "../../analyzer/config/configuration.js";
import type { SettingSource } from "../../analyzer/config/setting.js";
import { remember } from "../../analyzer/project/memo.js";
import { UsageError } from "../usage-error.js";
import { findFallback, readRcfile } from "./config-sources.js";
import { relativePath, statOf } from "./disk.js";
import { findRoot } from "./find-root.js";
import type { CheckFlags } from "./flags.js";

export const COMMAND_LINE = "Command line";

/** The configuration that does not come from the linted project itself. Paths are absolute. */
export interface OuterSources {
  readonly rcfile: SettingSource | undefined;
  readonly fallback: SettingSource | undefined;
  readonly overrides: SettingSource;
}

/** One project to lint. Plain data, so that each thread can open it. */
export interface WorkspacePlan extends OuterSources {
  readonly root: string;
  /** Files and folders, relative to the root. */
  readonly targets: readonly string[];
  readonly unsaved: ReadonlyMap<string, Uint8Array>;
}

export function outerSources({ rcfile, settings }: CheckFlags, currentFolder: string): OuterSources {
  return {
    rcfile: rcfile === undefined ? undefined : readRcfile(rcfile, currentFolder),
    fallback: rcfile === undefined ? findFallback(currentFolder) : undefined,
    overrides: { path: COMMAND_LINE, folder: currentFolder, settings },
  };
}

/** Steers the run as a whole: output, threads, score and exit code. */
export function runConfiguration({ rcfile, fallback, overrides }: OuterSources): Configuration {
  const source = rcfile ?? fallback;
  return buildConfiguration(source ? [source, overrides] : [overrides]);
}

/** A path, or else a dotted module name below the current folder. */
function locate(written: string, currentFolder: string): string {
  const asModule = /^\w+(\.\w+)*$/.test(written) ? ["", "src"].map((top) => join(top, ...written.split("."))) : [];
  const found = [written, ...asModule.flatMap((path) => [path, `${path}.py`])]
    .map((path) => resolve(currentFolder, path))
    .find((path) => statOf(path));
  if (found === undefined || written === "") throw new UsageError(`no such file or folder: ${written}`);
  return found;
}

/** Groups the paths by the project that each belongs to. */
export function planWorkspaces(paths: readonly string[], sources: OuterSources, isFromStdin: boolean): WorkspacePlan[] {
  const currentFolder = sources.overrides.folder;
  if (isFromStdin && paths.length !== 1) throw new UsageError("--from-stdin needs exactly one path, to name the input");
  const roots = new Map<string, string>();
  const targets = new Map<string, string[]>();
  for (const written of paths.length > 0 ? paths : ["."]) {
    const path = isFromStdin ? resolve(currentFolder, written) : locate(written, currentFolder);
    const folder = statOf(path)?.isDirectory() ? path : dirname(path);
    const root = remember(roots, folder, () => findRoot(folder, currentFolder));
    remember(targets, root, () => []).push(relativePath(root, path));
  }
  return [...targets].map(([root, targets]) => {
    const unsaved = new Map(isFromStdin ? targets.map((target) => [target, readFileSync(0)]) : []);
    return { ...sources, root, targets, unsaved };
  });
}
