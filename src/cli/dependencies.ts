// Where a command gets its dependencies from. With neither an index nor an environment, none of that code is loaded.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { UnreadPackage } from "../analyzer/project/distributions.js";
import { remember } from "../analyzer/project/memo.js";
import { folderOf, foldersUpFrom } from "../analyzer/project/paths.js";
import type { Dependencies, DependencySettings } from "../dependencies/dependencies.js";
import { CACHE_BYTES, cacheFolder } from "./cache-folder.js";

export const NO_VENV_HELP = "do not read dependencies from an active or neighbouring virtual environment";

const ENVIRONMENT_FOLDERS = [".venv", "venv", "env", ".env"];
const PROJECT_FILE = /\/(?:pyproject\.toml|setup\.py|setup\.cfg|Pipfile|requirements\.txt)$/;

export interface DependencyChoices {
  readonly root: string;
  readonly paths: () => readonly string[];
  readonly usesVirtualEnvironment: boolean;
  /** False keeps wheels for this run alone. */
  readonly isPersistent: boolean;
}

export async function findDependencies(choices: DependencyChoices): Promise<Dependencies | undefined> {
  const settings = (await indexSettings(choices.isPersistent)) ?? virtualEnvironments(choices);
  return settings && openDependencies(settings);
}

export async function openDependencies(settings: DependencySettings): Promise<Dependencies> {
  const { Dependencies } = await import("../dependencies/dependencies.js");
  if ("environments" in settings) return new Dependencies(settings);
  const { fetchThroughProxy } = await import("../network/proxy.js");
  return new Dependencies(settings, fetchThroughProxy(process.env));
}

async function indexSettings(isPersistent: boolean): Promise<DependencySettings | undefined> {
  const variable = process.env.HUNKLINT_PACKAGE_INDEX;
  const index = variable && (await import("../dependencies/index/index-address.js")).indexAddress(variable);
  if (!index) return undefined;
  return { index, cacheFolder: isPersistent ? cacheFolder() : temporaryFolder(), cacheBytes: CACHE_BYTES };
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "hunklint-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A project below the root keeps to its own environment, whichever is active. */
function virtualEnvironments({
  root,
  paths,
  usesVirtualEnvironment,
}: DependencyChoices): DependencySettings | undefined {
  if (!usesVirtualEnvironment) return undefined;
  const isEnvironment = (folder: string | undefined): folder is string =>
    Boolean(folder) && existsSync(join(folder ?? "", "pyvenv.cfg"));
  const projects = paths().flatMap((path) => (PROJECT_FILE.test(path) ? foldersUpFrom(folderOf(path)) : []));
  const environments = new Map<string, string>();
  for (const project of new Set(["", ...projects])) {
    const beside = ENVIRONMENT_FOLDERS.map((name) => join(root, project, name));
    const found = [project === "" ? process.env.VIRTUAL_ENV : undefined, ...beside].find(isEnvironment);
    if (found !== undefined) environments.set(project, found);
  }
  return environments.size > 0 ? { environments } : undefined;
}

/** An index that is down, or an environment that is out of date, would otherwise fill the screen. */
export function unreadWarnings(unread: readonly UnreadPackage[]): string[] {
  const byReason = new Map<string, UnreadPackage[]>();
  for (const item of unread) remember(byReason, item.reason, () => []).push(item);
  return [...byReason].flatMap(([reason, items]) => {
    if (items.length < 3 || items.some(({ version }) => version === "")) return items.map(unreadWarning);
    const names = items.map(({ name, version }) => `${name} ${version}`).join(", ");
    return `${names}: each ${reason}, so their uses were not checked`;
  });
}

function unreadWarning({ name, version, reason }: UnreadPackage): string {
  if (version === "") return `${name} ${reason}, so its pins were not read`;
  return `${name} ${version} ${reason}, so its uses were not checked`;
}
