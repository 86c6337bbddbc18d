// An installed environment is read as files. Its interpreter and its `.pth` files are never run.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { MAX_FILE_BYTES } from "../../analyzer/engine/python-files.js";
import { PathIndex } from "../../analyzer/project/path-index.js";
import { isVersion, normaliseName } from "../pins/requirement.js";
import { isPythonText, modulePathIn, requiredNames, rootsOf } from "../wheels/module-files.js";
import type { Stock } from "./stock.js";

export interface InstalledPackage {
  readonly name: string;
  readonly version: string;
  look(): Stock;
}

/** By name. `folder` holds `pyvenv.cfg`. */
export function readVirtualEnvironment(folder: string): Map<string, InstalledPackage> {
  const packages = new Map<string, InstalledPackage>();
  const site = sitePackagesIn(folder);
  for (const entry of namesIn(site)) {
    const [, written, version] = /^(.+)-([^-]+)\.dist-info$/.exec(entry) ?? [];
    if (written === undefined || !isVersion(version)) continue;
    const name = normaliseName(written);
    let stock: Stock | undefined;
    // A broken upgrade leaves two records, and the files of either.
    if (packages.has(name)) stock = { kind: "unreadable", reason: "is installed twice in the virtual environment" };
    const look = () => {
      stock ??= readInstalled(site, entry, name, version);
      return stock;
    };
    packages.set(name, { name, version, look });
  }
  return packages;
}

function sitePackagesIn(folder: string): string {
  const versions = namesIn(join(folder, "lib")).filter((name) => /^(?:python|pypy)\d/.test(name));
  const [newest] = versions.sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
  return newest === undefined ? join(folder, "Lib", "site-packages") : join(folder, "lib", newest, "site-packages");
}

function readInstalled(site: string, infoFolder: string, name: string, version: string): Stock {
  const record = readSmallFile(join(site, infoFolder, "RECORD"), 10 * MAX_FILE_BYTES);
  if (!record) return { kind: "unreadable", reason: "has no list of its files in the virtual environment" };
  const listed = record
    .toString()
    .split("\n")
    .flatMap((row) => modulePathIn(row.slice(0, Math.max(row.indexOf(","), 0)).replaceAll("\\", "/")) ?? []);
  const paths = [...new Set(listed)].sort();
  const files = new PathIndex(() => paths);
  const metadata = readSmallFile(join(site, infoFolder, "METADATA"))?.toString() ?? "";
  const distribution = {
    name,
    version,
    id: createHash("sha1").update(site).update(record).digest("hex"),
    files,
    requires: requiredNames(metadata).map(normaliseName),
    read: (path: string) => (isPythonText(path) && files.hasFile(path) ? readSmallFile(join(site, path)) : undefined),
  };
  return { kind: "ready", roots: rootsOf(paths), distribution };
}

function readSmallFile(path: string, limit = MAX_FILE_BYTES): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= limit ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
