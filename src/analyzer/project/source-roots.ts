// Which folders Python would search for a file's absolute imports, worked out from the repository's layout.
import { remember } from "./memo.js";
import { baseNameOf, folderOf, foldersUpFrom, isInside, joinPath, modulePathOf, relativeTo } from "./paths.js";
import { PROJECT_MARKERS } from "./project-files.js";
import type { Repository } from "./repository.js";
import { wildcardSource } from "./wildcards.js";

/**
 * `declared`: named by an option. `project`: the top of a project, its `src`, or the folder that holds the file's
 * package. `folder`: any other folder around the file, which is searched only if a script is run from there.
 */
export interface SearchRoot {
  readonly folder: string;
  readonly kind: "declared" | "project" | "folder";
}

const SOURCE_FOLDERS = ["src", "lib", "python"];

/** Projects below these are samples or copies, which other projects do not import. */
const NOT_SHARED =
  /(?:^|\/)(?:\.[^/]+|_*(?:tests?|testing|test_?data|fixtures?|examples?|samples?|docs?|templates?|vendor(?:ed)?|third_?party|node_modules|site-packages)_*)(?:\/|$)/;

export class SourceRoots {
  readonly #declared = new Map<string, readonly string[]>();
  readonly #around = new Map<string, readonly SearchRoot[]>();
  #shared: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly patternsFor: (path: string) => readonly string[] = () => [],
    private readonly addedFor: (path: string) => readonly string[] = () => [],
  ) {}

  /** The dotted name under which the file is most likely imported. */
  moduleName(path: string): string {
    const declared = this.#declaredFor(path).find((root) => isInside(modulePathOf(path), root));
    return relativeTo(declared ?? this.importRoot(folderOf(path)), modulePathOf(path)).replaceAll("/", ".");
  }

  /** The folder above the outermost package around `folder`; `folder` itself when it is in no package. */
  importRoot(folder: string): string {
    let root = this.enclosingPackage(folder) ?? folder;
    while (root !== "" && this.repository.isPackage(root)) root = folderOf(root);
    return root;
  }

  /** The nearest regular package that is or holds `folder`, within its project. */
  enclosingPackage(folder: string): string | undefined {
    for (let current = folder; current !== ""; current = folderOf(current)) {
      if (this.repository.isPackage(current)) return current;
      if (this.isProjectTop(current) || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(baseNameOf(current))) break;
    }
    return undefined;
  }

  isProjectTop(folder: string): boolean {
    return folder === "" || PROJECT_MARKERS.some((name) => this.repository.files.hasFile(joinPath(folder, name)));
  }

  /** In the order of search. */
  searchPath(path: string): readonly SearchRoot[] {
    const around = remember(this.#around, folderOf(path), () => this.#rootsAround(folderOf(path)));
    const declared = this.#declaredFor(path).map((folder): SearchRoot => ({ folder, kind: "declared" }));
    const added = this.addedFor(path).map((folder): SearchRoot => ({ folder, kind: "declared" }));
    return declared.length + added.length === 0 ? around : [...declared, ...around, ...added];
  }

  /** As isort decides it when run at the top of the project: a script's neighbours further down do not count. */
  isFirstParty(importer: string, name: string): boolean {
    return this.searchPath(importer).some(({ folder, kind }) => {
      if (kind !== "declared" && !this.isProjectTop(folder) && baseNameOf(folder) !== "src") return false;
      const path = joinPath(folder, name);
      return this.repository.files.hasFile(`${path}.py`) || this.repository.holdsPython(path);
    });
  }

  /** The source folders of the repository's projects that offer a top-level `name` to the others. */
  sharedRoots(name: string): readonly string[] {
    this.#shared ??= this.#findShared();
    return this.#shared.get(name) ?? [];
  }

  #rootsAround(start: string): SearchRoot[] {
    const { repository } = this;
    const own = this.enclosingPackage(start) === undefined ? undefined : this.importRoot(start);
    const roots: SearchRoot[] = [];
    for (const folder of foldersUpFrom(start)) {
      const isTop = this.isProjectTop(folder);
      if (!isTop && repository.isPackage(folder)) continue;
      roots.push({ folder, kind: isTop || folder === own ? "project" : "folder" });
      if (isTop) roots.push(...this.#sourceFolders(folder).map((folder): SearchRoot => ({ folder, kind: "project" })));
    }
    return roots;
  }

  #sourceFolders(top: string): string[] {
    const { files, removed } = this.repository;
    return SOURCE_FOLDERS.map((name) => joinPath(top, name)).filter(
      (folder) => (files.someBelow(folder) || removed.someBelow(folder)) && !this.repository.isPackage(folder),
    );
  }

  #findShared(): Map<string, string[]> {
    const { files, removed } = this.repository;
    const tops = new Set<string>();
    for (const path of files.all) {
      if (PROJECT_MARKERS.some((name) => path.endsWith(name) && baseNameOf(path) === name)) tops.add(folderOf(path));
    }
    const shared = new Map<string, string[]>();
    for (const top of tops) {
      if (NOT_SHARED.test(top)) continue;
      for (const root of [top, ...this.#sourceFolders(top)]) {
        const entries = [files.entriesOf(root), removed.entriesOf(root)];
        // A loose module beside `setup.py` is usually a script, unless the project is named after it.
        const isExported = (path: string) =>
          path.endsWith(".py") && (root !== top || baseNameOf(path) === `${baseNameOf(top).replaceAll("-", "_")}.py`);
        const paths = entries.flatMap((entry) => [...entry.folders, ...entry.files.filter(isExported)]);
        for (const name of new Set(paths.map((path) => baseNameOf(modulePathOf(path))))) {
          if (!NOT_SHARED.test(name)) remember(shared, name, (): string[] => []).push(root);
        }
      }
    }
    return shared;
  }

  #declaredFor(path: string): readonly string[] {
    return this.patternsFor(path).flatMap((pattern) => remember(this.#declared, pattern, () => this.#expand(pattern)));
  }

  #expand(pattern: string): string[] {
    const foldersIn = (folder: string) => this.repository.files.entriesOf(folder).folders;
    const withDescendants = (folder: string): string[] => [folder, ...foldersIn(folder).flatMap(withDescendants)];
    let folders = [""];
    for (const part of pattern.split("/")) {
      if (part === "" || part === ".") continue;
      if (part === "**") folders = folders.flatMap(withDescendants);
      else if (/[*?]/.test(part)) {
        const glob = new RegExp(`^${wildcardSource(part)}$`);
        folders = folders.flatMap(foldersIn).filter((folder) => glob.test(baseNameOf(folder)));
      } else folders = folders.map((folder) => (part === ".." ? folderOf(folder) : joinPath(folder, part)));
    }
    return folders;
  }
}
