// Which project a file belongs to, and the exact versions that all of that project's files agree on.
import { posix } from "node:path";
import { compare, satisfies, validRange } from "@renovatebot/pep440";
import { decodeText } from "../../analyzer/config/files/decode-text.js";
import { requiredPython } from "../../analyzer/config/files/required-python.js";
import type { Place } from "../../analyzer/finding.js";
import { remember } from "../../analyzer/project/memo.js";
import { PathIndex } from "../../analyzer/project/path-index.js";
import { folderOf, foldersUpFrom, joinPath } from "../../analyzer/project/paths.js";
import { isRequirementsFolder, mayHoldPins, pinFileKind } from "../../analyzer/project/pin-files.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { readLockFile } from "./lock-files.js";
import { readManifest } from "./manifests.js";
import type { PinFile, Requirement } from "./requirement.js";
import { readRequirements } from "./requirements-file.js";

export interface Pin {
  /** Normalised. */
  readonly name: string;
  readonly version: string;
  /** The wheel must have one of these, if there are any. */
  readonly hashes: readonly string[];
}

export interface PinnedPackage {
  readonly name: string;
  /** Undefined for a range, a direct source, and pins that disagree. */
  readonly pin: Pin | undefined;
  /** All that is said of it, the files that people edit first. */
  readonly requirements: readonly Requirement[];
}

export interface ProjectPins {
  readonly folder: string;
  /** By name, in order. */
  readonly packages: ReadonlyMap<string, PinnedPackage>;
  /** By path. */
  readonly files: ReadonlyMap<string, PinFile>;
  /** The minor version of the oldest Python 3 that it supports. */
  readonly python: number | undefined;
}

/** Spares parsing a lock file, which can take longer than a review, when its text has been seen before. */
export type LockMemory = (path: string, bytes: Uint8Array, read: () => PinFile) => PinFile;

export class RepositoryPins {
  readonly #files: PathIndex;
  readonly #declared = new Map<string, ProjectPins | undefined>();
  readonly #governing = new Map<string, ProjectPins | undefined>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly lockMemory: LockMemory = (_path, _bytes, read) => read(),
  ) {
    this.#files = new PathIndex(() => snapshot.paths());
  }

  /** Those of the nearest folder, from `folder` up, that declares dependencies, or of the workspace that locks it. */
  governing(folder: string): ProjectPins | undefined {
    return remember(this.#governing, folder, () => {
      const own = this.#declaredIn(folder);
      if (!own) return folder === "" || this.#hasOwnDependencies(folder) ? undefined : this.governing(folderOf(folder));
      if ([...own.files.keys()].some((path) => pinFileKind(path) !== "manifest")) return own;
      const outer = foldersUpFrom(folder).map((above) => this.#declaredIn(above));
      return outer.slice(1).find((project) => project && hasMember(project, folder)) ?? own;
    });
  }

  /** In files that we do not read. */
  #hasOwnDependencies(folder: string): boolean {
    return ["setup.py", "Pipfile", "environment.yml", "requirements.in"].some((name) => {
      const path = joinPath(folder, name);
      if (!this.#files.hasFile(path)) return false;
      // A module of a package may be called `setup.py` too.
      return name !== "setup.py" || /\binstall_requires\b/.test(decodeText(this.snapshot.read(path) ?? EMPTY));
    });
  }

  #declaredIn(folder: string): ProjectPins | undefined {
    return remember(this.#declared, folder, () => {
      if (isRequirementsFolder(folder)) return undefined;
      const { files, folders } = this.#files.entriesOf(folder);
      const listed = folders.filter(isRequirementsFolder).flatMap((below) => this.#files.entriesOf(below).files);
      const read = this.#readAll([...files, ...listed].filter((path) => pinFileKind(path) !== undefined));
      const saysAnything = [...read.values()].some(({ requirements, problem }) => requirements.length > 0 || problem);
      if (!saysAnything) return undefined;
      const [major, minor] = requiredPython((name) => this.snapshot.read(joinPath(folder, name))) ?? [];
      return {
        folder,
        files: read,
        packages: agreedPackages([...read.values()]),
        python: major === 3 ? minor : undefined,
      };
    });
  }

  #readAll(first: readonly string[]): Map<string, PinFile> {
    const read = new Map<string, PinFile>();
    const paths = new Set(first);
    if (first.length > 0) this.snapshot.prefetch?.(first);
    for (const path of paths) {
      const bytes = this.snapshot.read(path);
      const kind = pinFileKind(path);
      if (!bytes) read.set(path, { requirements: [], isComplete: false, problem: "is missing or too large" });
      else if (kind === "manifest") read.set(path, readManifest(path, decodeText(bytes)));
      else if (kind === "lock") {
        const parse = () => readLockFile(path, decodeText(bytes));
        read.set(path, this.lockMemory(path, bytes, parse));
      } else {
        const file = readRequirements(path, decodeText(bytes));
        read.set(path, file);
        for (const include of file.includes) {
          const included = posix.join(folderOf(path), include.replaceAll("\\", "/"));
          // Only the repository's own files: an address or a path outside it is never followed.
          if (mayHoldPins(included) && this.#files.hasFile(included)) paths.add(included);
          else read.set(path, { ...file, isComplete: false });
        }
      }
    }
    return read;
  }
}

const EMPTY = new Uint8Array();

function hasMember(project: ProjectPins, folder: string): boolean {
  return [...project.files.values()].some(({ members = [] }) =>
    members.some((member) => posix.join(project.folder, member, ".").replace(/\/$/, "") === folder),
  );
}

function agreedPackages(files: readonly PinFile[]): Map<string, PinnedPackage> {
  const byName = new Map<string, Requirement[]>();
  for (const { requirements } of files.toSorted((a, b) => Number(a.isComplete) - Number(b.isComplete))) {
    for (const requirement of requirements) remember(byName, requirement.name, () => []).push(requirement);
  }
  return new Map(
    [...byName]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, requirements]) => [name, { name, requirements, pin: agreedPin(name, requirements) }]),
  );
}

function agreedPin(name: string, requirements: readonly Requirement[]): Pin | undefined {
  const version = requirements.find((requirement) => requirement.version !== undefined)?.version;
  if (version === undefined || !requirements.every((requirement) => admits(requirement, version))) return undefined;
  return { name, version, hashes: [...new Set(requirements.flatMap(({ hashes = [] }) => hashes))].sort() };
}

export function admits({ version: own, range, isDirect }: Requirement, version: string): boolean {
  if (isDirect) return false;
  if (own !== undefined) return isSameVersion(own, version);
  return range === undefined || !validRange(range) || satisfies(version, range, { prereleases: true });
}

export function isSameVersion(a: string, b: string): boolean {
  return a === b || compare(a, b) === 0;
}

/** Where a reader would look for the pin. */
export function placeOfPin({ requirements }: PinnedPackage): Place | undefined {
  const found = requirements.find(({ version }) => version !== undefined);
  return found && { path: found.path, line: found.line };
}
