import { readFileSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { buildConfiguration, type Configuration } from "../../analyzer/config/configuration.js";
import type { Options } from "../../analyzer/config/options.js";
import type { SettingSource } from "../../analyzer/config/setting.js";
import { remember } from "../../analyzer/project/memo.js";
import { UsageError } from "../usage-error.js";
import { findFallback, readRcfile } from "./config-sources.js";
import { relativePath, statOf } from "./disk.js";
import { findRoot } from "./find-root.js";
import type { CheckFlags } from "./flags.js";
import { locate } from "./targets.js";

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
  readonly isPersistent: boolean;
  readonly mayUseThreads: boolean;
}

export function outerSources({ rcfile, settings }: CheckFlags, currentFolder: string): OuterSources {
  return {
    rcfile: rcfile === undefined ? undefined : readRcfile(rcfile, currentFolder),
    fallback: rcfile === undefined ? findFallback(currentFolder) : undefined,
    overrides: { path: COMMAND_LINE, folder: currentFolder, settings },
  };
}

function relativeSource(source: SettingSource, root: string): SettingSource {
  const path = isAbsolute(source.path) ? relativePath(root, source.path) : source.path;
  const notes = source.notes?.map((note) => ({ ...note, path })) ?? [];
  return { ...source, path, notes, folder: relativePath(root, source.folder) };
}

/** The same sources, with paths that start at `root`. */
export function seenFrom(root: string, { rcfile, fallback, overrides }: OuterSources): OuterSources {
  return {
    rcfile: rcfile && relativeSource(rcfile, root),
    fallback: fallback && relativeSource(fallback, root),
    overrides: relativeSource(overrides, root),
  };
}

/** Steers the run as a whole: output, threads, score and exit code. */
export function runConfiguration({ rcfile, fallback, overrides }: OuterSources): Configuration {
  const source = rcfile ?? fallback;
  return buildConfiguration(source ? [source, overrides] : [overrides]);
}

export interface Plans {
  readonly plans: readonly WorkspacePlan[];
  /** The arguments that name nothing. */
  readonly missing: readonly string[];
}

/** Groups the paths by the project that each belongs to. */
export function planWorkspaces(named: readonly string[], sources: OuterSources, options: Options): Plans {
  const currentFolder = sources.overrides.folder;
  const isFromStdin = options["from-stdin"];
  const paths = named.length > 0 ? named : options.files;
  if (isFromStdin && paths.length !== 1) throw new UsageError("--from-stdin needs exactly one path, to name the input");
  const importFolders = [...options["source-roots"], ...(options.hookPaths ?? [])];
  const missing: string[] = [];
  const located = (paths.length > 0 ? paths : ["."]).flatMap((written) => {
    const found = isFromStdin ? [resolve(currentFolder, written)] : locate(written, currentFolder, importFolders);
    if (found.length === 0) missing.push(written);
    return found;
  });
  // Pylint reports a missing path and lints the others.
  if (missing.length > 0 && !sources.rcfile && !sources.fallback)
    throw new UsageError(`no such file or folder: ${missing[0]}`);

  const roots = new Map<string, string>();
  const targets = new Map<string, string[]>();
  for (const path of located) {
    const folder = statOf(path)?.isDirectory() ? path : dirname(path);
    const root = remember(roots, folder, () => findRoot(folder, currentFolder));
    remember(targets, root, () => []).push(relativePath(root, path));
  }
  const plans = [...targets].map(([root, targets]) => {
    const unsaved = new Map(isFromStdin ? targets.map((target) => [target, readFileSync(0)]) : []);
    return { ...sources, root, targets, unsaved, isPersistent: options.persistent, mayUseThreads: options.jobs !== 1 };
  });
  return { plans, missing };
}
