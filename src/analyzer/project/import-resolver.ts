// Finds what an import names. The answer is `missing` only with proof, and `opaque` whenever it could go either way.
import { isPreloadedModule, isStandardModule, isVersionDependentModule } from "../stdlib/module-names.js";
import { remember } from "./memo.js";
import type { ModuleReference, SourceModule } from "./module.js";
import { Namesakes } from "./namesakes.js";
import { baseNameOf, folderOf, foldersUpFrom, isInside, joinPath, modulePathOf } from "./paths.js";
import type { Repository } from "./repository.js";
import type { SourceRoots } from "./source-roots.js";
import { UnseenModules } from "./unseen-modules.js";

const unseen = (name: string): ModuleReference => ({ kind: "opaque", name, reason: "unseen" });
const thirdParty = (name: string): ModuleReference => ({ kind: "opaque", name, reason: "third-party" });
const missing = (name: string): ModuleReference => ({ kind: "missing", name });

export class ImportResolver {
  readonly #unseen: UnseenModules;
  readonly #namesakes: Namesakes;
  readonly #imports = new Map<SourceModule, Map<string, ModuleReference>>();
  readonly #children = new WeakMap<ModuleReference, Map<string, ModuleReference>>();
  /** By path. Every file of a folder asks about the same few. */
  readonly #regulars = new Map<string, SourceModule | "compiled" | "unseen" | undefined>();
  readonly #standard = new Map<string, ModuleReference>();

  constructor(
    private readonly repository: Repository,
    private readonly roots: SourceRoots,
    private readonly moduleAt: (path: string) => SourceModule,
  ) {
    this.#unseen = new UnseenModules(repository);
    this.#namesakes = new Namesakes(repository, roots, this.#unseen);
  }

  resolve(importer: SourceModule, name: string, level: number): ModuleReference {
    const known = remember(this.#imports, importer, () => new Map<string, ModuleReference>());
    return remember(known, ".".repeat(level) + name, () => {
      const [first = "", ...rest] = name.split(".");
      const start = level > 0 ? this.#relative(importer, first, level) : this.#topLevel(importer, first);
      return rest.reduce((parent, child) => this.submodule(parent, child), start);
    });
  }

  submodule(parent: ModuleReference, child: string): ModuleReference {
    const known = remember(this.#children, parent, () => new Map<string, ModuleReference>());
    return remember(known, child, () => {
      const name = parent.name === "" ? child : `${parent.name}.${child}`;
      switch (parent.kind) {
        case "missing":
        case "opaque":
          return { ...parent, name };
        case "stdlib":
          return isStandardModule(name) ? this.standardModule(name) : missing(name);
        case "namespace":
          return this.#inFolders(parent.folders, child, name) ?? this.#absentFromNamespace(parent.folders, child, name);
        case "source": {
          if (!parent.isPackage) return this.#unseen.altersImports(parent.path) ? unseen(name) : missing(name);
          const folder = folderOf(parent.path);
          return this.#inFolders([folder], child, name) ?? this.#absent(folder, child, name);
        }
      }
    });
  }

  sourceSubmodule(parent: ModuleReference, child: string): SourceModule | undefined {
    const isPackage = parent.kind === "source" && parent.isPackage;
    const folders = isPackage ? [folderOf(parent.path)] : parent.kind === "namespace" ? parent.folders : [];
    return folders.map((folder) => this.#source(joinPath(folder, child))).find(Boolean);
  }

  #source(modulePath: string): SourceModule | undefined {
    const path = [`${modulePath}/__init__.py`, `${modulePath}.py`].find((file) => this.repository.files.hasFile(file));
    return path === undefined ? undefined : this.moduleAt(path);
  }

  standardModule(name: string): ModuleReference {
    return remember(this.#standard, name, (): ModuleReference => ({ kind: "stdlib", name }));
  }

  /** Relative imports follow folders, so they need no guess at the source root. */
  #relative(importer: SourceModule, child: string, level: number): ModuleReference {
    const folder = foldersUpFrom(folderOf(importer.path))[level - 1];
    if (folder === undefined) return unseen(child);
    const init = joinPath(folder, "__init__.py");
    const name = folder === "" ? "" : this.roots.moduleName(init);
    const parent: ModuleReference = this.repository.files.hasFile(init)
      ? this.moduleAt(init)
      : { kind: "namespace", name, folders: [folder] };
    if (child === "") return parent;
    const found = this.submodule(parent, child);
    const isAbsent = found.kind === "opaque" && parent.kind === "namespace" && !this.#inFolders([folder], child, child);
    // A module's own folder is its package, wherever else the namespace may go on.
    return isAbsent && level === 1 && !this.#isSpread(folder) ? this.#absent(folder, child, found.name) : found;
  }

  #isSpread(folder: string): boolean {
    return this.roots.sharedRoots(baseNameOf(folder)).length > 1;
  }

  #topLevel(importer: SourceModule, name: string): ModuleReference {
    if (isPreloadedModule(name)) return this.standardModule(name);
    const isStandard = isStandardModule(name);
    const searchPath = this.roots.searchPath(importer.path);
    for (const root of searchPath) {
      const found = this.#regular(joinPath(root.folder, name), name);
      const verdict = found ? this.#namesakes.judge(importer, root, found, name) : "other";
      if (found && verdict !== "other") return verdict === "meant" ? found : unseen(name);
    }
    if (isStandard && !isVersionDependentModule(name)) return this.standardModule(name);

    const shared = this.roots.sharedRoots(name).filter((root) => !isInside(importer.path, root));
    const offered = shared.flatMap((root) => this.#regular(joinPath(root, name), name) ?? []);
    if (offered.length > 1) return unseen(name);
    if (offered[0]) return offered[0];

    const folders = [...new Set([...searchPath.map((root) => root.folder), ...shared])];
    const namespace = this.#namespace(folders, name, name);
    if (isStandard) return namespace ? unseen(name) : this.standardModule(name);
    return namespace ?? (this.#wasRemovedForGood(importer, folders, name) ? missing(name) : thirdParty(name));
  }

  #wasRemovedForGood(importer: SourceModule, folders: readonly string[], name: string): boolean {
    const { repository } = this;
    const former = folders.map((folder) => joinPath(folder, name)).find((path) => repository.wasRemoved(path));
    if (former === undefined || this.#unseen.mayBeGenerated(former)) return false;
    if (this.#unseen.isDependency(name, folderOf(importer.path))) return false;
    return !this.mayBeOnHiddenPath(name);
  }

  /** Whether the repository has the module in a folder that may be put on the search path in a way that we cannot see. */
  mayBeOnHiddenPath(name: string): boolean {
    const ending = `/${name.replaceAll(".", "/")}`;
    return this.repository.files.all.some((path) => {
      if (!path.endsWith(`${ending}.py`) && !path.endsWith(`${ending}/__init__.py`)) return false;
      return this.roots.enclosingPackage(folderOf(modulePathOf(path))) === undefined;
    });
  }

  #inFolders(folders: readonly string[], child: string, name: string): ModuleReference | undefined {
    for (const folder of folders) {
      const found = this.#regular(joinPath(folder, child), name);
      if (found) return found;
    }
    return this.#namespace(folders, child, name);
  }

  #regular(modulePath: string, name: string): ModuleReference | undefined {
    const found = remember(this.#regulars, modulePath, () => {
      const source = this.#source(modulePath);
      if (source) return source;
      return this.#unseen.isCompiled(modulePath)
        ? "compiled"
        : this.#unseen.isLinked(modulePath)
          ? "unseen"
          : undefined;
    });
    return typeof found === "string" ? { kind: "opaque", name, reason: found } : found;
  }

  #namespace(parents: readonly string[], child: string, name: string): ModuleReference | undefined {
    const { repository } = this;
    // At the top, a folder without Python (`docker`, `redis`) says nothing about the package of that name.
    const folders = parents
      .map((parent) => joinPath(parent, child))
      .filter((folder) => (name === child ? repository.holdsPython(folder) : repository.files.someBelow(folder)));
    return folders.length > 0 ? { kind: "namespace", name, folders } : undefined;
  }

  #absentFromNamespace(folders: readonly string[], child: string, name: string): ModuleReference {
    const { repository } = this;
    // Inside a regular package a namespace has only the one folder, unless it holds no Python and is filled by a build.
    // That package must be part of the name: at the top, an installed package wins over a namespace.
    const isInPackage = (folder: string) =>
      foldersUpFrom(folder)
        .slice(0, name.split(".").length - 1)
        .some((above) => above !== "" && repository.isPackage(above));
    const closed = folders.find(
      (folder) =>
        repository.wasRemoved(joinPath(folder, child)) ||
        (this.roots.enclosingPackage(folder) !== undefined && isInPackage(folder) && repository.holdsPython(folder)),
    );
    return closed === undefined ? unseen(name) : this.#absent(closed, child, name);
  }

  #absent(folder: string, child: string, name: string): ModuleReference {
    const mayExist =
      this.#unseen.altersImports(joinPath(folder, "__init__.py")) ||
      this.#unseen.mayBeGenerated(joinPath(folder, child));
    return mayExist ? unseen(name) : missing(name);
  }
}
