// Carries imports on into a project's dependencies. Only the model and the rules on broken imports resolve them this
// way: to cycles, import order and every search of the project, a dependency stays a name.

import { isStandardModule } from "../stdlib/module-names.js";
import { looseText } from "../summary/logical-lines.js";
import type { Module } from "../syntax/ast.js";
import { declarationsOf } from "./declarations-of.js";
import { type Distribution, type Environment, type Environments, installedPath } from "./distributions.js";
import { SourceFile, UNREADABLE } from "./file-cache.js";
import type { ImportResolver } from "./import-resolver.js";
import { remember } from "./memo.js";
import type { ModuleReference, ModuleResolver, SourceModule } from "./module.js";
import { baseNameOf, folderOf, foldersUpFrom, isPackageInit, joinPath, modulePathOf } from "./paths.js";
import type { Project } from "./project.js";
import type { Remembered } from "./reads.js";
import { ALTERS_IMPORTS } from "./unseen-modules.js";

/** A script that names its own dependencies (PEP 723) does not run in the project's environment. */
const INLINE_METADATA = /^# \/\/\/ script\s*$/m;

/** The model takes their names for those of `typing`, which says more than their source does. */
const BACKPORTS = new Set(["typing_extensions", "mypy_extensions"]);

const opaque = (name: string, reason: "third-party" | "compiled" | "unseen"): ModuleReference => ({
  kind: "opaque",
  name,
  reason,
});

/** A `.py` or `.pyi` file of a dependency. It is read only when someone looks inside. */
export class InstalledModule implements SourceModule {
  readonly kind = "source";
  readonly path: string;
  readonly name: string;
  readonly isPackage: boolean;
  #file: SourceFile | undefined;

  constructor(
    private readonly modules: InstalledModules,
    readonly environment: Environment,
    readonly distribution: Distribution,
    /** Below `site-packages`. */
    readonly innerPath: string,
  ) {
    this.path = installedPath(environment, distribution, innerPath);
    this.name = modulePathOf(innerPath).replaceAll("/", ".");
    this.isPackage = isPackageInit(innerPath);
  }

  get file(): SourceFile {
    this.#file ??= this.modules.read(this);
    return this.#file;
  }

  get isStub(): boolean {
    return this.innerPath.endsWith(".pyi");
  }

  /** What a stub describes, unless that is compiled. */
  get implementation(): InstalledModule | undefined {
    return this.isStub ? this.sibling(this.innerPath.slice(0, -1)) : this;
  }

  /** The head of a review: a module of the same library as the base had it, found in the base's project. */
  libraryIn({ withDependencies }: Project): InstalledModule | undefined {
    const { before } = this.environment;
    if (!before || !(withDependencies instanceof InstalledModules)) return undefined;
    const parts = this.name.split(".");
    const found = parts.reduce<ModuleReference | undefined>(
      (parent, name) =>
        !parent
          ? withDependencies.topLevelIn(before, name)
          : parent.kind === "namespace"
            ? withDependencies.submodule(parent, name)
            : parent,
      undefined,
    );
    return found && isInstalled(found) ? found : undefined;
  }

  /** Another file of the same distribution. */
  sibling(innerPath: string): InstalledModule | undefined {
    return this.modules.fileOf(this.environment, this.distribution, innerPath);
  }
}

/** Whether a dependency's module can be seen, without parsing it, not to have the name. */
export function neverSpells(module: ModuleReference, name: string): boolean {
  if (!isInstalled(module) || module.isStub || module.isPackage || module.file.isOpaque) return false;
  const { buffer, byteOffset, length } = module.file.bytes;
  return !Buffer.from(buffer, byteOffset, length).includes(name) && !module.file.derive(mayBindUnspelt);
}

function mayBindUnspelt({ bytes }: SourceFile): boolean {
  return /import\s*\*|\b(?:globals|locals|vars|exec)\(|\bmodules\[|^(?:def )?__getattr__|[(,]\s*__name__/m.test(
    looseText(bytes),
  );
}

export function isInstalled(module: ModuleReference): module is InstalledModule {
  return module instanceof InstalledModule;
}

/** A folder without `__init__.py`: inside a regular package of `distribution`, or else shared between packages. */
interface Namespace {
  readonly environment: Environment;
  readonly distribution?: Distribution | undefined;
  /** Whose import came across it, when that is a dependency's. */
  readonly importer?: Distribution | undefined;
}

export class InstalledModules implements ModuleResolver {
  readonly #modules = new Map<string, InstalledModule>();
  readonly #namespaces = new WeakMap<ModuleReference, Namespace>();
  readonly #imports = new Map<SourceModule, Map<string, Remembered<ModuleReference>>>();
  readonly #children = new WeakMap<ModuleReference, Map<string, Remembered<ModuleReference>>>();
  readonly #tops = new Map<string, Remembered<ModuleReference>>();

  constructor(
    private readonly project: Project,
    private readonly resolver: ImportResolver,
    private readonly environments: Environments,
  ) {}

  /** Of a path that an earlier answer held. */
  at(path: string): InstalledModule | undefined {
    return this.#modules.get(path);
  }

  fileOf(environment: Environment, distribution: Distribution, innerPath: string): InstalledModule | undefined {
    if (!distribution.files.hasFile(innerPath)) return undefined;
    const path = installedPath(environment, distribution, innerPath);
    return remember(this.#modules, path, () => new InstalledModule(this, environment, distribution, innerPath));
  }

  read({ path, distribution, innerPath }: InstalledModule): SourceFile {
    const read = () => {
      const bytes = distribution.read(innerPath);
      return bytes && innerPath.endsWith(".py") ? declarationsOf(bytes) : bytes;
    };
    return this.project.options.cache?.get(path, distribution.id, read) ?? new SourceFile(path, read() ?? UNREADABLE);
  }

  moduleOf(tree: Module): SourceModule {
    return this.project.moduleOf(tree);
  }

  environmentOf(importer: SourceModule): Environment | undefined {
    if (isInstalled(importer)) return importer.environment;
    const environment = this.environments.of(importer.path);
    return environment && !this.project.file(importer.path).derive(hasInlineMetadata) ? environment : undefined;
  }

  resolveImport(importer: SourceModule, name: string, level: number): ModuleReference {
    if (level > 0 && !isInstalled(importer)) return this.project.resolveImport(importer, name, level);
    const known = remember(this.#imports, importer, () => new Map<string, Remembered<ModuleReference>>());
    return this.project.reads.remember(known, ".".repeat(level) + name, () => {
      const parts = name === "" ? [] : name.split(".");
      const start = level > 0 ? this.#packageAbove(importer, level) : this.#topLevel(importer, parts.shift() ?? "");
      return parts.reduce((parent, child) => this.submodule(parent, child), start);
    });
  }

  submodule(parent: ModuleReference, child: string): ModuleReference {
    const namespace = this.#namespaces.get(parent);
    if (!namespace && !isInstalled(parent)) return this.project.submodule(parent, child);
    const known = remember(this.#children, parent, () => new Map<string, Remembered<ModuleReference>>());
    return this.project.reads.remember(known, child, () => {
      const name = `${parent.name}.${child}`;
      if (isInstalled(parent)) return this.#inside(parent, name) ?? absentFrom(parent, name);
      if (!namespace) return opaque(name, "unseen");
      const { environment, distribution } = namespace;
      return (distribution && this.#inside({ environment, distribution }, name)) ?? this.#search(namespace, name);
    });
  }

  #topLevel(importer: SourceModule, name: string): ModuleReference {
    if (isInstalled(importer)) {
      if (isStandardModule(name)) return this.resolver.standardModule(name);
      const { environment, distribution } = importer;
      const own = this.#regular(importer, name);
      return own ?? this.#search({ environment, importer: distribution }, name);
    }
    const found = this.project.resolveImport(importer, name, 0);
    const environment = found.kind === "opaque" && found.reason === "third-party" && this.environmentOf(importer);
    return environment ? this.topLevelIn(environment, name) : found;
  }

  topLevelIn(environment: Environment, name: string): ModuleReference {
    return this.project.reads.remember(this.#tops, `${environment.id} ${name}`, () =>
      this.#search({ environment }, name),
    );
  }

  #packageAbove(importer: SourceModule, level: number): ModuleReference {
    const folder = isInstalled(importer) && foldersUpFrom(folderOf(importer.innerPath))[level - 1];
    return folder ? this.resolveImport(importer, folder.replaceAll("/", "."), 0) : opaque("", "unseen");
  }

  #search({ environment, importer }: Namespace, name: string): ModuleReference {
    if (BACKPORTS.has(name)) return opaque(name, "third-party");
    const found = environment.find(name.replaceAll(".", "/"), importer);
    switch (found.kind) {
      case "module":
        return this.#regular({ environment, distribution: found.distribution }, name) ?? opaque(name, "unseen");
      case "namespace":
        return this.#namespace(name, { environment, importer });
      case "removed":
        this.project.reads.note(["layout"]);
        return this.resolver.mayBeOnHiddenPath(name) ? opaque(name, "third-party") : { kind: "missing", name };
      default:
        return opaque(name, "third-party");
    }
  }

  #inside(home: Home, name: string): ModuleReference | undefined {
    const { environment, distribution } = home;
    const isFolder = () => distribution.files.someBelow(name.replaceAll(".", "/"));
    return this.#regular(home, name) ?? (isFolder() ? this.#namespace(name, { environment, distribution }) : undefined);
  }

  /** A stub wins over its module. Source beside a compiled module is what that was compiled from. */
  #regular({ environment, distribution }: Home, name: string): ModuleReference | undefined {
    const modulePath = name.replaceAll(".", "/");
    for (const stem of [`${modulePath}/__init__`, modulePath]) {
      const source =
        this.fileOf(environment, distribution, `${stem}.pyi`) ?? this.fileOf(environment, distribution, `${stem}.py`);
      if (source) return source;
      if (distribution.files.hasFile(`${stem}.so`)) return opaque(name, "compiled");
    }
    return undefined;
  }

  #namespace(name: string, namespace: Namespace): ModuleReference {
    const reference: ModuleReference = { kind: "namespace", name, folders: [] };
    this.#namespaces.set(reference, namespace);
    return reference;
  }
}

type Home = Pick<InstalledModule, "environment" | "distribution">;

/** `missing` only with proof. */
function absentFrom(parent: InstalledModule, name: string): ModuleReference {
  const { environment, distribution, innerPath } = parent;
  const modulePath = name.replaceAll(".", "/");
  const inits = foldersUpFrom(folderOf(innerPath)).flatMap(
    (folder) => parent.sibling(joinPath(folder, "__init__.py")) ?? [],
  );
  const mayExist =
    [parent.implementation, ...inits].some((module) => module?.file.derive(altersImports)) ||
    (parent.isPackage &&
      (mayBeBuiltElsewhere(distribution, modulePath) || environment.mayAdd(modulePath, distribution)));
  return mayExist ? opaque(name, "unseen") : { kind: "missing", name };
}

/** Beside compiled modules, the wheel for another platform has others: `psutil._psutil_windows`, `PyQt5.QtWinExtras`. */
function mayBeBuiltElsewhere({ files }: Distribution, modulePath: string): boolean {
  const isPrivate = (path: string) => baseNameOf(path).startsWith("_");
  const siblings = files.entriesOf(folderOf(modulePath)).files;
  return siblings.some((path) => path.endsWith(".so") && isPrivate(path) === isPrivate(modulePath));
}

function altersImports({ bytes, isOpaque }: SourceFile): boolean {
  return isOpaque || ALTERS_IMPORTS.test(looseText(bytes));
}

function hasInlineMetadata({ bytes }: SourceFile): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return text.includes("# /// script") && INLINE_METADATA.test(text.toString());
}
