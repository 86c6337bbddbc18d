// The lock files of uv, Poetry, PDM and Pipenv, and the standard `pylock.toml`.
import { isTable, parseToml, type Table, valueAt } from "../../analyzer/config/files/toml.js";
import { baseNameOf } from "../../analyzer/project/paths.js";
import {
  isPackageName,
  isVersion,
  normaliseHash,
  normaliseName,
  type PinFile,
  type Requirement,
} from "./requirement.js";

/** The keys, of a package or of its `source`, that say that it does not come from an index. */
const DIRECT_KEYS = ["git", "hg", "svn", "bzr", "vcs", "path", "directory", "editable", "virtual", "archive", "file"];

export function readLockFile(path: string, text: string): PinFile {
  return baseNameOf(path) === "Pipfile.lock" ? readPipfileLock(path, text) : readTomlLock(path, text);
}

function unreadable(problem: string): PinFile {
  return { requirements: [], isComplete: false, problem };
}

function readTomlLock(path: string, text: string): PinFile {
  const { table, problem } = parseToml(text);
  if (!table) return unreadable(`is not valid TOML at line ${problem.line}`);
  const packages = tablesIn(table.package ?? table.packages);
  const lines = versionLines(text);
  // Poetry before 1.3 and PDM before 2.8 keep the hashes apart, under `name` and `name version`.
  const filesApart = valueAt(table, "metadata", "files");
  const requirements = packages.flatMap((entry, index): Requirement[] => {
    const { name, version } = entry;
    if (!isPackageName(name)) return [];
    const known = { path, line: lines[index] ?? 1, name: normaliseName(name) };
    if (isDirect(entry) || !isVersion(version)) return [{ ...known, isDirect: true }];
    const apart = isTable(filesApart) ? (filesApart[name] ?? filesApart[`${name} ${version}`]) : undefined;
    const hashes = [entry.wheels, [entry.sdist], entry.files, apart].flatMap(tablesIn).flatMap(hashesOf);
    return [{ ...known, version, ...(hashes.length > 0 && { hashes }) }];
  });
  const members = packages.map(localFolderOf).filter((folder) => typeof folder === "string");
  // A file that was cut short, or emptied, is valid TOML too.
  const isWhole = baseNameOf(path) === "poetry.lock" ? "metadata" in table : packages.length > 0;
  return { requirements, members, isComplete: isWhole && requirements.length === packages.length };
}

function tablesIn(value: unknown): Table[] {
  return Array.isArray(value) ? value.filter(isTable) : [];
}

function isDirect(entry: Table): boolean {
  const { source } = entry;
  if (!isTable(source)) return DIRECT_KEYS.some((key) => key in entry) || "url" in entry;
  // Poetry calls another index `legacy`.
  return !("registry" in source) && source.type !== "legacy";
}

function localFolderOf(entry: Table): unknown {
  const source = isTable(entry.source) ? entry.source : {};
  if (source.type === "directory") return source.url;
  return source.editable ?? source.virtual ?? source.directory ?? valueAt(entry, "directory", "path") ?? entry.path;
}

function hashesOf({ hash, hashes }: Table): string[] {
  const written = isTable(hashes) ? Object.entries(hashes).map(([kind, digest]) => `${kind}:${digest}`) : [hash];
  return written.filter((item) => typeof item === "string").map(normaliseHash);
}

/** For each `[[package]]`, the line of its version. The TOML library keeps no positions. */
function versionLines(text: string): number[] {
  const lines: number[] = [];
  let isOpen = false;
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*\[\[\s*packages?\s*\]\]/.test(line)) {
      lines.push(index + 1);
      isOpen = true;
    } else if (isOpen && /^\s*version\s*=/.test(line)) {
      lines[lines.length - 1] = index + 1;
      isOpen = false;
    }
  }
  return lines;
}

function readPipfileLock(path: string, text: string): PinFile {
  let lock: unknown;
  try {
    lock = JSON.parse(text);
  } catch {
    // Said below.
  }
  if (!isTable(lock)) return unreadable("is not a JSON object");
  const lines = pipfileVersionLines(text);
  const entries = Object.entries(lock).flatMap(([group, packages]) =>
    group !== "_meta" && isTable(packages) ? Object.entries(packages) : [],
  );
  const requirements = entries.flatMap(([name, entry]): Requirement[] => {
    if (!isPackageName(name) || !isTable(entry)) return [];
    const known = { path, line: lines.get(name) ?? 1, name: normaliseName(name) };
    const version = typeof entry.version === "string" ? entry.version.replace(/^=+/, "") : undefined;
    if (isDirect(entry) || !isVersion(version)) return [{ ...known, isDirect: true }];
    const hashes = (Array.isArray(entry.hashes) ? entry.hashes : []).flatMap((hash) => hashesOf({ hash }));
    return [{ ...known, version, ...(hashes.length > 0 && { hashes }) }];
  });
  return { requirements, isComplete: "default" in lock };
}

function pipfileVersionLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  let name = "";
  for (const [index, line] of text.split("\n").entries()) {
    name = /^\s*"([^"]+)"\s*:\s*\{/.exec(line)?.[1] ?? name;
    if (/"version"\s*:/.test(line) && !lines.has(name)) lines.set(name, index + 1);
  }
  return lines;
}
